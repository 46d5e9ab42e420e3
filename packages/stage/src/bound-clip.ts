import { type AnimationData, AshlarError, type TrackData } from '@ashlar/core';
import { type BuiltNode, nodeWithId } from './node-objects.ts';
import { sampleTrack } from './sample-track.ts';

const SIZES = { position: 3, quaternion: 4, scale: 3, morphWeights: undefined } as const;

/** An animation, tied to the objects that it moves. */
export class BoundClip {
  readonly #tracks: readonly { readonly track: TrackData; readonly node: BuiltNode }[];

  constructor({ name, tracks }: AnimationData, nodes: ReadonlyMap<number, BuiltNode>) {
    this.#tracks = tracks.map((track) => ({ track: checked(track, name), node: nodeWithId(nodes, track.node) }));
  }

  pose(time: number): void {
    for (const { track, node } of this.#tracks) assign(node, track.property, sampleTrack(track, time));
  }

  /** Puts back what it moves, and nothing else. */
  rest(): void {
    for (const { track, node } of this.#tracks) assign(node, track.property, node.data[track.property] ?? []);
  }
}

/** Exporters key every joint of a skeleton, still or not, and the renderer would upload whatever is assigned. */
function assign({ object, meshes }: BuiltNode, property: TrackData['property'], value: readonly number[]): void {
  const differs = (old: readonly number[]): boolean =>
    old.length !== value.length || old.some((component, i) => component !== value[i]);
  if (property === 'morphWeights') {
    for (const mesh of meshes) if (differs(mesh.morphWeights)) mesh.morphWeights = value;
  } else if (differs(object[property].toArray())) object[property].copy(value);
}

function checked(track: TrackData, name: string): TrackData {
  const { property, interpolation, times, values } = track;
  const size = values.length / times.length / (interpolation === 'cubic' ? 3 : 1);
  if (Object.hasOwn(SIZES, property) && Number.isInteger(size) && size === (SIZES[property] ?? size)) return track;
  throw new AshlarError(
    'bad-model',
    `In the animation "${name}", ${values.length} numbers are not ${times.length} ${interpolation} keys of ${property}.`,
  );
}
