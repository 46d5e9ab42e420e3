import type { BlockSectionData } from '@ashlar/core';
import { checkPosition as checkCoordinates, SECTION_CELLS } from '@ashlar/core/internal';

export type Position = readonly [number, number, number];

/** Held to the reach of a `BlockWorld`, which every viewer must fit the blocks into. */
export function checkPosition(position: Position, unit = 1): Position {
  checkCoordinates(position[0], position[1], position[2], unit);
  return position;
}

/** A section in the form in which it came, until it is edited. Data that was given or handed out is never changed. */
export class LiveSection {
  readonly position: Position;
  /** Edits leave them as they are. */
  biomes: Uint16Array | undefined;
  #data: BlockSectionData | undefined;
  /** The state of each cell, from the first edit on. */
  #cells: Uint16Array | undefined;

  constructor(data: BlockSectionData) {
    this.position = data.position;
    this.data = data;
  }

  get data(): BlockSectionData {
    this.#data ??= this.#pack();
    return this.#data;
  }
  set data(data: BlockSectionData) {
    this.biomes = data.biomes;
    this.#data = data;
    this.#cells = undefined;
  }

  get(cell: number): number {
    if (this.#cells) return this.#cells[cell];
    const { palette, indices } = this.data;
    return palette[indices ? indices[cell] : 0];
  }

  set(cell: number, state: number): void {
    this.#cells ??= new Uint16Array(SECTION_CELLS).map((_, each) => this.get(each));
    this.#cells[cell] = state;
    this.#data = undefined;
  }

  #pack(): BlockSectionData {
    const slots = new Map<number, number>();
    const indices = new Uint16Array(SECTION_CELLS).map((_, cell) => {
      const state = this.get(cell);
      return slots.get(state) ?? slots.set(state, slots.size).size - 1;
    });
    return {
      position: this.position,
      palette: [...slots.keys()],
      indices,
      ...(this.biomes && { biomes: this.biomes }),
    };
  }
}
