import { isPlainCube } from '../models/model-spec.ts';
import { STEP_Z } from '../snapshot/padded.ts';
import type { BakedModel } from './baked-model.ts';

/** As many cells lie in a row as rows lie in a layer. */
const SIDE = STEP_Z;

/** Finds the blocks that may show a face, a row along x at a time. Most of a terrain is air or buried. */
export class Exposure {
  // By row of a snapshot, a bit a cell.
  readonly #drawn = new Int32Array(SIDE * SIDE);
  readonly #cubes = new Int32Array(SIDE * SIDE);
  /** By row of the section, `z + 16 y`: a bit for each x whose block may show a face. */
  readonly rows = new Uint16Array(256);

  load(cells: Uint16Array, palette: readonly BakedModel[]): void {
    const kinds = palette.map(
      (model) => Math.sign(model.quads.length | model.fluid) | (Number(isPlainCube(model)) << 1),
    );
    for (let row = 0, cell = 0; row < SIDE * SIDE; row++) {
      let drawn = 0;
      let cubes = 0;
      for (let x = 0; x < SIDE; x++) {
        const kind = kinds[cells[cell++]];
        drawn |= (kind & 1) << x;
        cubes |= (kind >> 1) << x;
      }
      this.#drawn[row] = drawn;
      this.#cubes[row] = cubes;
    }
    for (let row = 0; row < 256; row++) this.rows[row] = this.#row(row >> 4, row & 15);
  }

  #row(y: number, z: number): number {
    const cubes = this.#cubes;
    const row = (y + 1) * SIDE + z + 1;
    const alongX = cubes[row] & (cubes[row] << 1) & (cubes[row] >> 1);
    const buried = alongX & cubes[row - 1] & cubes[row + 1] & cubes[row - SIDE] & cubes[row + SIDE];
    return ((this.#drawn[row] & ~buried) >> 1) & 0xffff;
  }
}
