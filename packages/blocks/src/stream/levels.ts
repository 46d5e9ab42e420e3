import type { PackedSection, QuadStore } from '@ashlar/mesh/internal';
import type { Sight } from '../sight/sight.ts';
import type { Place } from '../world/cells.ts';
import { CoarseMesher } from './coarse-mesher.ts';
import { type Cut, chooseCut, nodeFor } from './cut.ts';
import { gpuBytes } from './gpu-bytes.ts';
import { NodeTree, type TreeNode } from './node-tree.ts';
import type { Vantage } from './view.ts';

/** What a budget cost a cut. */
export interface Limits extends Omit<Cut, 'nodes'> {
  readonly budget: number;
}

/** Keeps every section and the coarse nodes made so far in some packed quads, and only the cut's nodes visible. */
export class Levels {
  /** Of the visible nodes. */
  bytes = 0;
  /** Of the last cut. */
  limits: Limits = { leastError: 0, distance: Infinity, budget: Infinity };
  readonly #quads: QuadStore;
  readonly #tree = new NodeTree();
  readonly #coarse: CoarseMesher;
  #shown = new Set<TreeNode>();
  /** Nodes that a change of blocks has made stale or new, and that belong to the cut. */
  readonly #outdated = new Set<TreeNode>();
  /** Nodes that the next cut waits for. */
  #awaited: TreeNode[] = [];
  #vantages: readonly Vantage[] = [];
  #budget = Infinity;
  #needsCut: 'now' | 'when idle' | undefined;

  constructor(quads: QuadStore) {
    this.#quads = quads;
    this.#coarse = new CoarseMesher(quads);
  }

  get remaining(): number {
    return this.#outdated.size + this.#awaited.length + (this.#needsCut ? 1 : 0);
  }

  /** With no vantages, every section is visible. */
  aim(vantages: readonly Vantage[], budget: number): void {
    this.#vantages = vantages;
    this.#budget = budget;
    this.#needsCut = 'now';
    this.#awaited = [];
  }

  /** Takes a section's new quads. It touches only the nodes above and beside it, unless the budget is short. */
  put(place: Place, section: PackedSection | undefined): void {
    for (const node of this.#tree.coarseAround(place)) {
      node.isStale = true;
      if (this.#shown.has(node)) this.#outdated.add(node);
    }
    const isLimited = this.limits.leastError > 0;
    if (isLimited) this.#needsCut ??= 'when idle';
    if (!section || section.quads.length === 0) {
      const gone = this.#tree.section(place);
      for (const node of gone ? this.#tree.remove(gone) : []) this.#drop(node);
      return;
    }
    const node = this.#tree.add(place);
    // While the cut is not the one that the vantages ask for, a new node waits for the next.
    const chosen = this.#needsCut ? undefined : nodeFor(node, this.#vantages, 0);
    if (chosen && chosen !== node) this.#outdated.add(chosen);
    try {
      this.#store(node, section, chosen === node);
    } catch (error) {
      if (node.bytes === 0) for (const empty of this.#tree.remove(node)) this.#drop(empty);
      throw error;
    }
  }

  /** Makes one node, or swaps in a cut. Coarse nodes follow changes of blocks only once meshing is idle. */
  step(sight: Sight, isIdle: boolean): boolean {
    const awaited = this.#awaited.pop();
    const [outdated] = isIdle ? this.#outdated : [];
    if (awaited) this.#mesh(awaited, sight, false);
    else if (this.#needsCut === 'now' || (this.#needsCut && isIdle)) this.#cut();
    else if (outdated) {
      this.#outdated.delete(outdated);
      this.#mesh(outdated, sight, true);
    } else return false;
    return true;
  }

  #mesh(node: TreeNode, sight: Sight, enters: boolean): void {
    node.isStale = false;
    if (node.children.size > 0) this.#store(node, this.#coarse.mesh(node, sight), enters);
  }

  #cut(): void {
    const cut = chooseCut(this.#tree.roots, this.#vantages, this.#budget);
    if (Array.isArray(cut)) {
      this.#awaited = cut;
      return;
    }
    const before = this.#shown;
    this.#shown = new Set(cut.nodes);
    this.bytes = cut.nodes.reduce((sum, { bytes }) => sum + bytes, 0);
    this.limits = { leastError: cut.leastError, distance: cut.distance, budget: this.#budget };
    this.#needsCut = undefined;
    this.#outdated.clear();
    // All in one task, so that no frame shows a part twice or not at all.
    for (const node of before) if (!this.#shown.has(node)) this.#quads.setVisible(node.key, false);
    for (const node of cut.nodes) if (!before.has(node)) this.#quads.setVisible(node.key, true);
  }

  /** A node that would pass the budget by entering waits for the next cut. One that grows past it brings that on. */
  #store(node: TreeNode, section: PackedSection, enters: boolean): void {
    const bytes = gpuBytes(section);
    const wasShown = this.#shown.has(node);
    const total = this.bytes + bytes - (wasShown ? node.bytes : 0);
    const isShown = wasShown || (enters && total <= this.#budget);
    this.#quads.set(node.key, section, isShown);
    node.bytes = bytes;
    if (isShown) {
      this.#shown.add(node);
      this.bytes = total;
    }
    if (this.bytes > this.#budget) this.#needsCut = 'now';
    else if (enters && !isShown) this.#needsCut ??= 'when idle';
  }

  #drop(node: TreeNode): void {
    if (this.#shown.delete(node)) this.bytes -= node.bytes;
    this.#outdated.delete(node);
    this.#quads.delete(node.key);
  }
}
