import type { AnimationData, SkinData, TrackData } from '@ashlar/core';
import { demand } from './flaw.ts';
import type { Entry } from './schema.ts';
import type { ArrayAt } from './stored-arrays.ts';

const VALUE_SIZES = { position: 3, quaternion: 4, scale: 3 };

export type NodesById = ReadonlyMap<number | undefined, Entry<'nodes'>>;

export function readSkin(stored: Entry<'skins'>, nodes: NodesById, arrayAt: ArrayAt): SkinData {
  const { joints } = stored;
  const inverseBindMatrices = arrayAt(stored.inverseBindMatrices, 'f32');
  demand(
    joints.every((id) => nodes.has(id)),
    'A skin names a node that is not there',
  );
  demand(
    inverseBindMatrices.length === 16 * joints.length && inverseBindMatrices.every(Number.isFinite),
    'A skin lacks a finite matrix for each joint',
  );
  return { joints, inverseBindMatrices };
}

export function readAnimation(
  { name, duration, tracks }: Entry<'animations'>,
  nodes: NodesById,
  arrayAt: ArrayAt,
): AnimationData {
  const readTrack = (stored: (typeof tracks)[number]): TrackData => {
    const { property, interpolation } = stored;
    const [times, values] = [arrayAt(stored.times, 'f32'), arrayAt(stored.values, 'f32')];
    const node = nodes.get(stored.node);
    demand(node, 'An animation names a node that is not there');
    demand(
      times.length > 0 && times.every((time, key) => Number.isFinite(time) && time <= (times[key + 1] ?? duration)),
      "An animation's times are out of order",
    );
    const slots = times.length * (interpolation === 'cubic' ? 3 : 1);
    // A node that is not drawn has no weights of its own, but may be animated all the same.
    const weights = node.morphWeights?.length ?? Math.ceil(values.length / slots);
    const size = property === 'morphWeights' ? weights : VALUE_SIZES[property];
    demand(
      values.length === slots * size && values.every(Number.isFinite),
      'An animation lacks a finite value for each key',
    );
    return { ...stored, times, values };
  };
  return { name, duration, tracks: tracks.map(readTrack) };
}
