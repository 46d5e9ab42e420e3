import type { PackedSection, QuadSection, QuadStore } from '@ashlar/mesh/internal';
import type { Look } from '../models/look.ts';
import { FACE_AXES } from '../models/rects.ts';
import { CELL_ORDER } from '../section-mesher/cell-order.ts';
import type { Sight } from '../sight/sight.ts';
import { FACE_OFFSETS, paddedCell } from '../snapshot/padded.ts';
import { UP } from '../world/cells.ts';
import { coarseCells, HAS_ROCK, IS_SEEN } from './coarse-cells.ts';
import { CoarseTemplates } from './coarse-templates.ts';
import { looksOf } from './looks.ts';
import { sectionsUnder, type TreeNode } from './node-tree.ts';
import { paintSide, paintTop, type SurveyedNode } from './paint.ts';
import { skirtsOf } from './skirts.ts';
import { surveyCells } from './survey.ts';
import { Tally } from './tally.ts';

/** Leaves, panes or water fill a cell if they cover this share of its face. */
const DENSE = 0.4;
const WHITE = [1, 1, 1];

/**
 * Meshes a node from the quads of its sections, whose mean colour and light each face takes.
 *
 * A cell is filled if any block in it hides anything, so every level holds the finer ones. At the node's sides, a face is
 * left out only if nothing beyond it is seen at any level. Nodes therefore meet without holes, whatever their levels.
 */
export class CoarseMesher {
  readonly #quads: QuadStore;
  readonly #lookOf: (template: number) => Look;
  readonly #templates = new CoarseTemplates();
  /** The node's mean top, for faces that only close the surface and have no quads behind them. */
  #filler = new Tally();

  constructor(quads: QuadStore) {
    this.#quads = quads;
    this.#lookOf = looksOf(quads);
  }

  mesh(treeNode: TreeNode, sight: Sight): PackedSection {
    const { level } = treeNode;
    // In a fixed order, since sums of floats depend on it.
    const under = sectionsUnder(treeNode).sort((a, b) => a.y - b.y || a.z - b.z || a.x - b.x);
    const sections = under.map(({ key }) => this.#quads.get(key) as QuadSection);
    const node = { level, cells: coarseCells(sight, treeNode), surveys: surveyCells(sections, level, this.#lookOf) };
    this.#filler = new Tally();
    let tops = 0;
    for (const [cell, { opaque, isFirm }] of node.surveys) {
      if (isFirm || opaque.some((tally) => tally && isDense(tally, level))) node.cells[cell] |= HAS_ROCK;
      if (opaque[UP]) this.#filler.cover(opaque[UP], 1 / ++tops);
    }

    for (const cell of CELL_ORDER) {
      const place = [cell & 15, cell >> 8, (cell >> 4) & 15] as const;
      if (node.cells[paddedCell(...place)] === IS_SEEN) this.#addVeils(node, place);
      else this.#addFaces(node, place);
    }
    for (const { face, cell, shifts } of skirtsOf(node.cells)) {
      this.#add(this.#templates.solid(level, face, ...shifts), cell, this.#filler, WHITE);
    }
    const size = 16 << level;
    return this.#templates.packer.finish([treeNode.x * size, treeNode.y * size, treeNode.z * size], level);
  }

  /** Water keeps its true height, so that it is one plane across levels. */
  #addVeils({ level, surveys }: SurveyedNode, place: readonly [number, number, number]): void {
    surveys.get(paddedCell(...place))?.veils.forEach((veil, face) => {
      if (!veil || !isDense(veil.tally, level)) return;
      const { tally, look } = veil;
      this.#add(this.#templates.veil(level, face, tally.offset, look.sprite), place, tally, look.color);
    });
  }

  #addFaces(node: SurveyedNode, place: readonly [number, number, number]): void {
    const cell = paddedCell(...place);
    let top: Tally | undefined;
    for (let face = 0; face < 6; face++) {
      const beyond = node.cells[cell + FACE_OFFSETS[face]];
      const isAtSide = place[FACE_AXES[face][0]] === 15 * (face & 1);
      if (isAtSide ? !(beyond & IS_SEEN) : beyond !== IS_SEEN) continue;
      top ??= paintTop(node, cell);
      const paint = face === UP ? top : paintSide(node, cell, face, top);
      this.#add(this.#templates.solid(node.level, face), place, paint.isEmpty ? this.#filler : paint, WHITE);
    }
  }

  #add(template: number, [x, y, z]: readonly number[], tally: Tally, base: readonly number[]): void {
    const { corner } = tally;
    this.#templates.packer.add(template, x, y, z, corner, corner, corner, corner, tally.tint(base), false);
  }
}

function isDense({ coverage }: Tally, level: number): boolean {
  return coverage >= DENSE * 4 ** level;
}
