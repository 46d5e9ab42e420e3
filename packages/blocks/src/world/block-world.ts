import { AshlarError, type Bounds } from '@ashlar/core';
import { checkPosition } from '@ashlar/core/internal';
import { MAX_LIGHT, SKY } from '../light/light-section.ts';
import { WorldLight } from '../light/world-light.ts';
import { BlockRegistry } from '../registry/block-registry.ts';
import type { BlockState } from '../registry/block-state.ts';
import { occupiedBounds } from './bounds.ts';
import { SECTION_CELLS } from './cells.ts';
import { fillBox } from './fill-box.ts';
import { AIR } from './section.ts';
import { SectionStore } from './section-store.ts';

/** Light levels, 0 to 15. */
export interface LightLevels {
  readonly sky: number;
  readonly block: number;
}

/** A whole section's blocks, in the form in which files store them. */
export interface SectionBlocks {
  readonly palette: readonly (BlockState | string)[];
  /** 4,096 indices into the palette: block x, y, z is at `x + 16 * z + 256 * y`. Without them, the first state fills it. */
  readonly indices?: ArrayLike<number>;
}

/**
 * Blocks at whole-numbered positions, up to a billion from the origin on every axis. Memory follows what is occupied.
 *
 * @example
 * const world = new BlockWorld(blocks);
 * world.fill([-20, 0, -20], [20, 3, 20], stone);
 * world.setBlock(0, 4, 0, 'lamp[lit=true]');
 */
export class BlockWorld {
  readonly registry: BlockRegistry;
  /** @internal */
  readonly store = new SectionStore();
  /** @internal */
  readonly light: WorldLight;

  constructor(registry: BlockRegistry) {
    if (!(registry instanceof BlockRegistry)) {
      throw new AshlarError('bad-registry', `A world was given ${String(registry)}. Pass a BlockRegistry.`);
    }
    this.registry = registry;
    this.light = new WorldLight(this.store, registry.lightTraits);
  }

  /** Sections of 16x16x16 blocks that hold anything but air. */
  get sectionCount(): number {
    return this.store.sections.size;
  }

  /** The size of the arrays that hold blocks and light. */
  get byteLength(): number {
    return [...this.store.sections].reduce((sum, section) => sum + section.byteLength, this.light.byteLength);
  }

  getBlock(x: number, y: number, z: number): BlockState {
    checkPosition(x, y, z);
    return this.registry.states[this.store.get(x, y, z)];
  }

  setBlock(x: number, y: number, z: number, state: BlockState | string): void {
    checkPosition(x, y, z);
    this.store.set(x, y, z, this.registry.idOf(state));
  }

  /**
   * Fills the box between two blocks, both included. A function gives a state for each block, or `undefined` to keep
   * it; it must not change the world itself.
   */
  fill(
    from: readonly [number, number, number],
    to: readonly [number, number, number],
    state: BlockState | string | ((x: number, y: number, z: number) => BlockState | string | undefined),
  ): void {
    for (const corner of [from, to]) checkPosition(corner?.[0], corner?.[1], corner?.[2]);
    const [min, max] = [Math.min, Math.max].map((pick) => [0, 1, 2].map((axis) => pick(from[axis], to[axis])));
    if (typeof state !== 'function') fillBox(this.store, min, max, this.registry.idOf(state));
    else {
      fillBox(this.store, min, max, (x, y, z) => {
        const chosen = state(x, y, z);
        return chosen === undefined ? undefined : this.registry.idOf(chosen);
      });
    }
  }

  /** Replaces a whole section. Its coordinates count sections: the lowest block is at 16 times each. */
  setSection(x: number, y: number, z: number, blocks: SectionBlocks): void {
    const { palette, indices } = blocks ?? {};
    checkPosition(x, y, z, 16);
    const refusal = (problem: string): AshlarError =>
      new AshlarError('bad-section', `Section ${x}, ${y}, ${z} ${problem}.`);
    if (!Array.isArray(palette) || palette.length === 0) throw refusal('has no palette. List at least one state');
    const ids = palette.map((state) => this.registry.idOf(state));
    if (!indices) {
      this.store.fill(x, y, z, ids[0]);
      return;
    }
    if (indices.length !== SECTION_CELLS) throw refusal(`has ${indices.length} indices. Pass ${SECTION_CELLS}`);
    const states = new Uint16Array(SECTION_CELLS);
    for (let cell = 0; cell < SECTION_CELLS; cell++) {
      const id = ids[indices[cell]];
      if (id === undefined) throw refusal(`has the index ${indices[cell]}. Its palette takes 0 to ${ids.length - 1}`);
      states[cell] = id;
    }
    this.store.write(x, y, z, states);
  }

  /**
   * Offers a section the light that a file has for it, which spares working it out: a byte for each block, in the order
   * of `indices`, with 16 times the sky's level plus the block light's. Set all blocks first. Returns whether it was
   * taken. It is not if it contradicts the blocks, if the section is empty, or if its light is already known.
   */
  offerLight(x: number, y: number, z: number, levels: Uint8Array): boolean {
    checkPosition(x, y, z, 16);
    if (!(levels instanceof Uint8Array) || levels.length !== SECTION_CELLS) {
      throw new AshlarError('bad-section', `The light of section ${x}, ${y}, ${z} is not ${SECTION_CELLS} bytes.`);
    }
    return this.light.adopt({ x, y, z }, levels);
  }

  /** The light in a block, with every edit so far taken into account. */
  getLight(x: number, y: number, z: number): LightLevels {
    checkPosition(x, y, z);
    const levels = this.light.at(x, y, z);
    return { sky: levels >> SKY, block: levels & MAX_LIGHT };
  }

  /** The box around all blocks but air, so that `max` is one past the last block. An empty world has none. */
  getBounds(): Bounds | undefined {
    return occupiedBounds([...this.store.sections]);
  }

  /** How many blocks there are of each state but air. */
  countBlocks(): Map<BlockState, number> {
    const totals = new Map<BlockState, number>();
    for (const { palette, counts } of this.store.sections) {
      palette.forEach((id, slot) => {
        const state = this.registry.states[id];
        if (id !== AIR && counts[slot] > 0) totals.set(state, (totals.get(state) ?? 0) + counts[slot]);
      });
    }
    return totals;
  }
}
