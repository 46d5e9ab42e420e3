import { BRIMMING } from '../models/model-spec.ts';
import { STEP_Y, STEP_Z } from '../snapshot/padded.ts';
import type { BakedModel, ReadyQuad } from './baked-model.ts';
import { emitFluidFace } from './fluid-quads.ts';

/** Heights are whole 72nds of a block: exact for every level, and few enough for surfaces to share their quads. */
const FULL = 72;
const STEPS_PER_LEVEL = 8;
/** A brimming block counts for this many others, so that a pool stays nearly level up to its edge. */
const BRIMMING_WEIGHT = 10;
/** By face: a bit for each corner whose height shapes it. */
const CORNERS_OF_FACE = [0b0000, 0b1111, 0b0011, 0b1100, 0b0101, 0b1010];

/** The quads of one face of the fluid in a cell, in pairs: outside, then inside. */
export function fluidFace(cells: Uint16Array, palette: readonly BakedModel[], cell: number, face: number): ReadyQuad[] {
  const model = palette[cells[cell]];
  let packed = 0;
  for (let corner = 3; corner >= 0; corner--) {
    const shapesFace = CORNERS_OF_FACE[face] & (1 << corner);
    const first = cell + (corner & 1) - 1 + ((corner >> 1) - 1) * STEP_Z;
    packed = packed * (FULL + 1) + (shapesFace ? cornerHeight(cells, palette, first, model.fluid) : 0);
  }
  return model.fluidQuads.get(packed * 6 + face) ?? bakeFace(model, face, packed);
}

/** From the four cells around a corner alone, so that the blocks that share it agree and leave no crack. */
function cornerHeight(cells: Uint16Array, palette: readonly BakedModel[], first: number, fluid: number): number {
  let sum = 0;
  let weights = 0;
  for (let index = 0; index < 4; index++) {
    const cell = first + (index & 1) + (index >> 1) * STEP_Z;
    const model = palette[cells[cell]];
    if (model.fluid !== fluid) {
      if (!model.holdsFluid) weights++;
      continue;
    }
    if (palette[cells[cell + STEP_Y]].fluid === fluid) return FULL;
    const weight = model.traits.fluidLevel === BRIMMING ? BRIMMING_WEIGHT : 1;
    sum += weight * model.traits.fluidLevel * STEPS_PER_LEVEL;
    weights += weight;
  }
  return Math.round(sum / weights);
}

function bakeFace(model: BakedModel, face: number, packed: number): ReadyQuad[] {
  const quads: ReadyQuad[] = [];
  const { fluid } = model.traits;
  const heights = [0, 1, 2, 3].map((corner) => (Math.floor(packed / (FULL + 1) ** corner) % (FULL + 1)) / FULL);
  if (fluid) emitFluidFace(model.emitterInto(quads, [fluid.tint]), fluid, face, heights, model.shape.drawn.rects[face]);
  model.fluidQuads.set(packed * 6 + face, quads);
  return quads;
}
