interface Visited {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly cells: Uint16Array | undefined;
}

/** Finds the biome at a block, from the sections' biomes as `BlockSectionData` holds them. */
export class BiomeLookup {
  readonly #ids: readonly string[];
  readonly #cellsAt: (position: string) => Uint16Array | undefined;
  /** Tints are asked for section by section, and reach into the sections beside: one slot for each of 4x4 columns. */
  readonly #recent: Visited[] = [];

  /** `cellsAt` takes a section's position, joined with commas. */
  constructor(ids: readonly string[], cellsAt: (position: string) => Uint16Array | undefined) {
    this.#ids = ids;
    this.#cellsAt = cellsAt;
  }

  readonly idAt = (blockX: number, blockY: number, blockZ: number): string | undefined => {
    const x = blockX >> 4;
    const y = blockY >> 4;
    const z = blockZ >> 4;
    const slot = (x & 3) + 4 * (z & 3);
    let section = this.#recent[slot];
    if (section?.x !== x || section.y !== y || section.z !== z) {
      section = { x, y, z, cells: this.#cellsAt(`${x},${y},${z}`) };
      this.#recent[slot] = section;
    }
    return section.cells && this.#ids[section.cells[((blockX >> 2) & 3) + (blockZ & 12) + 4 * (blockY & 12)]];
  };

  /** Call it when sections have come or changed: it also remembers those that it did not find. */
  forget(): void {
    this.#recent.length = 0;
  }
}
