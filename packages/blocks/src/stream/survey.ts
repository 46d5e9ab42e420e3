import { blockOffset, type QuadSection } from '@ashlar/mesh/internal';
import { QUAD_TEMPLATE_SHIFT, QUAD_WORDS } from '@ashlar/wgsl';
import type { Look } from '../models/look.ts';
import { FACE_AXES } from '../models/rects.ts';
import { paddedCell } from '../snapshot/padded.ts';
import { Tally } from './tally.ts';

/** What the blocks in one coarse cell show. */
export interface CellSurvey {
  /** By face. */
  readonly opaque: (Tally | undefined)[];
  /** By face: the translucent quads, and the look of the first. */
  readonly veils: ({ readonly tally: Tally; readonly look: NonNullable<Look['veil']> } | undefined)[];
  isFirm: boolean;
}

/** Sorts the quads of the sections under a node into its cells, which are numbered as a snapshot's are. */
export function surveyCells(
  sections: readonly QuadSection[],
  level: number,
  lookOf: (template: number) => Look,
): Map<number, CellSurvey> {
  const cells = new Map<number, CellSurvey>();
  const block = [0, 0, 0];
  const within = 2 ** level - 1;
  for (const { origin, quads } of sections) {
    for (let at = 0; at < quads.length; at += QUAD_WORDS) {
      const look = lookOf(quads[at] >>> QUAD_TEMPLATE_SHIFT);
      if (!(look.area > 0)) continue;
      for (let axis = 0; axis < 3; axis++) {
        block[axis] = (origin[axis] + blockOffset(quads, at, axis)) & ((16 << level) - 1);
      }
      const number = paddedCell(block[0] >> level, block[1] >> level, block[2] >> level);
      let cell = cells.get(number);
      if (!cell) {
        cell = { opaque: new Array(6), veils: new Array(6), isFirm: false };
        cells.set(number, cell);
      }
      const { face, veil } = look;
      if (veil) cell.veils[face] ??= { tally: new Tally(), look: veil };
      else cell.opaque[face] ??= new Tally();
      const axes = FACE_AXES[face];
      const offset = (block[axes[0]] & within) + look.offset;
      const column = (block[axes[1]] & within) + 8 * (block[axes[2]] & within);
      (veil ? cell.veils[face]?.tally : cell.opaque[face])?.addQuad(look, quads, at, offset, column);
      cell.isFirm ||= look.isFirm;
    }
  }
  return cells;
}
