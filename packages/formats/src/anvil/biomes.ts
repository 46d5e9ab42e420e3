import { namespaced } from '../block-keys.ts';
import { damaged } from '../errors.ts';
import { checkLimit } from '../limits.ts';
import { type Compound, intsOf, isCompound, listAt, NumberArray } from '../nbt/tags.ts';
import { OLD_BIOMES } from './old-biomes.ts';
import { unpackIndices } from './paletted.ts';

/** A section has one for each 4x4x4 blocks. */
const CELLS = 64;

/** Numbers the distinct biomes of a world. */
export class BiomeTable {
  readonly names: string[] = [];
  readonly #ids = new Map<string, number>();

  /** Gives the biomes of a chunk's sections, where it has any. */
  ofChunk(level: Compound): (section: Compound, y: number) => Uint16Array | undefined {
    const stored = level.Biomes;
    if (!(stored instanceof NumberArray)) {
      return ({ biomes }) => (isCompound(biomes) && biomes.palette ? this.#ofPalette(biomes) : undefined);
    }
    if (stored.length === 0 || stored.length % CELLS !== 0 || stored.length > 2 ** 14) return () => undefined;
    const numbers = stored.width === 4 ? intsOf(stored) : stored.bytes();
    const layers = stored.length / CELLS;
    // Only a data pack of 1.17 could move the floor, and nothing says where it put it. Most chose that of 1.18.
    const floor = layers === 24 ? -4 : 0;
    // Until 1.15 each line of blocks had one. Then came cells, in one array for the whole height.
    const placeOf = (cell: number, y: number): number =>
      stored.length === 256
        ? 4 * (cell & 3) + 2 + 16 * ((cell & 12) + 2)
        : CELLS * Math.min(Math.max(y - floor, 0), layers - 1) + cell;
    return (_, y) =>
      new Uint16Array(CELLS).map((_, cell) => this.#idOf(OLD_BIOMES.get(numbers[placeOf(cell, y)]) ?? 'plains'));
  }

  #ofPalette(biomes: Compound): Uint16Array {
    const palette = listAt(biomes, 'palette').map((name) => {
      if (typeof name !== 'string') throw damaged('A biome has no name');
      return this.#idOf(name);
    });
    const cells = new Uint16Array(CELLS);
    if (palette.length === 0) return cells.fill(this.#idOf('plains'));
    if (palette.length > 1) unpackIndices(biomes, 'data', palette.length, 1, cells);
    return cells.map((index) => palette[index]);
  }

  #idOf(name: string): number {
    let id = this.#ids.get(name);
    if (id === undefined) {
      checkLimit('biomes', this.#ids.size + 1, 'It');
      id = this.names.indexOf(namespaced(name));
      if (id < 0) id = this.names.push(namespaced(name)) - 1;
      this.#ids.set(name, id);
    }
    return id;
  }
}
