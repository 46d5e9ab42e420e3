import { srgbWord } from '@ashlar/core/internal';
import { MeshBuilder, QuadMesh } from '@ashlar/mesh';
import { LINEAR, meanTexel } from '@ashlar/mesh/internal';
import { lookOf } from '../models/look.ts';
import { NO_TINT } from '../models/model-spec.ts';
import type { BlockRegistry } from './block-registry.ts';
import type { BlockState } from './block-state.ts';

/** By face. A block is known by its top as much as by its four sides together, and its bottom is seldom seen. */
const PROMINENCE = [0.1, 4, 1, 1, 1, 1];

/** The mean colour, as `'#rrggbb'`, of a block that stands alone at the origin. Undefined if nothing of it shows. */
export function blockColor(registry: BlockRegistry, state: BlockState): string | undefined {
  const { atlas, tints, models } = registry;
  const { traits } = models[state.id].spec;
  const sums = [0, 0, 0];
  let total = 0;
  const add = (color: readonly number[], tintNumber: number, weight: number): void => {
    const tint = tints.colorAt(tintNumber, 0, 0, 0);
    for (const [at, shift] of [16, 8, 0].entries()) sums[at] += weight * color[at] * LINEAR[(tint >> shift) & 255];
    total += weight;
  };

  for (const quad of meshOf(registry, state)) {
    const sprite = atlas.find(quad);
    const mean = meanTexel(sprite.frames[0]);
    const { color, area, face } = lookOf(quad, sprite, mean);
    add(color, traits.tints[quad.tintIndex()] ?? NO_TINT, area * mean[3] * PROMINENCE[face]);
  }
  // A block that stands in water keeps its own colour.
  const { fluid } = traits;
  const still = atlas.sprites.find(({ minU, minV }) => minU === fluid?.still.minU && minV === fluid.still.minV);
  if (total === 0 && fluid && still) add(meanTexel(still.frames[0]), fluid.tint, 1);
  if (total === 0) return undefined;
  const word = srgbWord([sums[0] / total, sums[1] / total, sums[2] / total]);
  return `#${word.toString(16).padStart(6, '0')}`;
}

function meshOf({ models, air }: BlockRegistry, state: BlockState): QuadMesh {
  const { spec, emit } = models[state.id];
  if (!emit) return QuadMesh.decode(spec.mesh);
  const builder = new MeshBuilder();
  const returned = emit(builder.emitter, { x: 0, y: 0, z: 0, state, neighbor: () => air });
  if (returned instanceof QuadMesh) returned.outputTo(builder.emitter);
  return builder.build();
}
