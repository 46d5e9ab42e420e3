import { LAYER_BLENDED, LAYER_OPAQUE, SOURCE_QUADS } from '@ashlar/wgsl';
import type { Batch } from '../resident/batches.ts';
import type { Census } from '../resident/census.ts';
import { streamBitsOf, streamOf } from './streams.ts';

/** The parts of a scene, in the order in which they are drawn when a listener's pass comes between them. */
export const PHASES = ['terrain', 'entities', 'translucent'] as const;
const [TERRAIN, ENTITIES, TRANSLUCENT] = [0, 1, 2];

export interface LayerGroup {
  readonly streams: readonly number[];
  readonly batches: readonly Batch[];
}

/** As much of a scene as is drawn in one go. */
export interface Phase {
  /** Starts the names of its passes. Empty if it is the whole scene. */
  readonly name: string;
  /** How many of `PHASES` come before it. */
  readonly first: number;
  /** What hides what is behind it, and what is blended over that. */
  readonly solid: LayerGroup;
  readonly blended: LayerGroup;
  readonly streamBits: number;
}

/** Cuts a scene where listeners' passes come, each after so many of `PHASES`. Without `blends`, all of it is solid. */
export function phasesOf({ batches }: Census, blends: boolean, cuts: readonly number[]): Phase[] {
  const members = batches.flatMap((list, own) =>
    list.map((batch) => {
      const layer = own === LAYER_BLENDED && !blends ? LAYER_OPAQUE : own;
      const solidPart = batch.source === SOURCE_QUADS ? TERRAIN : ENTITIES;
      const part = layer === LAYER_BLENDED ? TRANSLUCENT : solidPart;
      return { batch, part, stream: streamOf(batch.source, layer) };
    }),
  );
  const group = (chosen: typeof members): LayerGroup => ({
    streams: [...new Set(chosen.map(({ stream }) => stream))],
    batches: [...new Set(chosen.map(({ batch }) => batch))],
  });

  const starts = [TERRAIN, ENTITIES, TRANSLUCENT].filter((part) => part === TERRAIN || cuts.includes(part));
  const phases = starts.map((first, index) => {
    const end = starts[index + 1] ?? PHASES.length;
    const inside = members.filter(({ part }) => part >= first && part < end);
    return {
      name: starts.length > 1 ? `${PHASES.slice(first, end).join(' and ')}: ` : '',
      first,
      solid: group(inside.filter(({ part }) => part !== TRANSLUCENT)),
      blended: group(inside.filter(({ part }) => part === TRANSLUCENT)),
      streamBits: streamBitsOf(inside.map(({ stream }) => stream)),
    };
  });
  const filled = phases.filter(({ streamBits }) => streamBits !== 0);
  return filled.length > 0 ? filled : phases.slice(0, 1);
}
