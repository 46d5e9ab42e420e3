import { FACE_OFFSETS, STEP_Y } from '../snapshot/padded.ts';
import { UP } from '../world/cells.ts';
import { IS_SEEN } from './coarse-cells.ts';
import type { CellSurvey } from './survey.ts';
import { Tally } from './tally.ts';

/** How many cells deep a face looks for what shows through the gaps of its own. */
const DEPTH = 3;

/** A node's cells, numbered as a snapshot's are. */
export interface SurveyedNode {
  readonly level: number;
  readonly cells: Uint8Array;
  readonly surveys: ReadonlyMap<number, CellSurvey>;
}

/**
 * The colour and light of a filled cell's top: what one would see there from above. That takes in the plants on it, the
 * water that it has swallowed, and the ground below a lone post.
 */
export function paintTop({ level, cells, surveys }: SurveyedNode, cell: number): Tally {
  const [top] = paintDeep(level, surveys, cell, UP);
  for (let depth = 0; depth < DEPTH; depth++) {
    const water = surveys.get(cell - depth * STEP_Y)?.veils[UP];
    if (water) top.lightLike(water.tally).cover(water.tally, water.look.alpha * (water.tally.coverage / 4 ** level));
    if (water || (surveys.get(cell - depth * STEP_Y)?.opaque[UP]?.coverage ?? 0) > 4 ** level / 2) break;
  }
  if (cells[cell + STEP_Y] !== IS_SEEN) return top;
  for (const plants of surveys.get(cell + STEP_Y)?.opaque ?? []) {
    if (plants) top.cover(plants, plants.coverage / 4 ** level / 4);
  }
  return top;
}

/** The same for any other face. Where the blocks do not fill it, one sees the ground around them. */
export function paintSide({ level, surveys }: SurveyedNode, cell: number, face: number, top: Tally): Tally {
  const [side, covered] = paintDeep(level, surveys, cell, face);
  return side.cover(top, 1 - covered);
}

/** Also returns the share of the face that was accounted for. */
function paintDeep(level: number, surveys: SurveyedNode['surveys'], cell: number, face: number): [Tally, number] {
  const mean = new Tally();
  let covered = 0;
  for (let depth = 0; depth < DEPTH && covered < 1; depth++) {
    const tally = surveys.get(cell - depth * FACE_OFFSETS[face])?.opaque[face];
    if (!tally) continue;
    const share = Math.min(1 - covered, tally.coverage / 4 ** level);
    covered += share;
    mean.cover(tally, share / covered);
  }
  return [mean, covered];
}
