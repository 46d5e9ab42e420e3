// The PNG libraries on npm either lack a part of the format (interlacing under 8 bits) and inflate without bound, or
// keep one WebAssembly instance that damaged files wear out. The platform's zlib does the heavy half of this one.
import { inflateUpTo } from '../bytes/inflate.ts';
import type { ImageDecoder } from './decode-image.ts';
import { type Png, readPng } from './png-chunks.ts';
import { rowExpander } from './png-colors.ts';
import { unfilterRow } from './png-filters.ts';

/** The first column and row of a pass, then the steps between its columns and between its rows. */
type Grid = readonly [x: number, y: number, stepX: number, stepY: number];

const WHOLE: readonly Grid[] = [[0, 0, 1, 1]];
const ADAM7: readonly Grid[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

interface Pass {
  readonly grid: Grid;
  readonly columns: number;
  readonly rows: number;
  /** Without the filter byte that leads each row. */
  readonly rowBytes: number;
}

/** Every kind of PNG. Gamma and colour profiles are ignored, as glTF asks; 16 bits are rounded to 8. */
export const decodePng: ImageDecoder = async (bytes) => {
  const png = readPng(bytes);
  const passes = passesOf(png);
  const length = passes.reduce((sum, { rows, rowBytes }) => sum + rows * (1 + rowBytes), 0);
  const filtered = await inflateUpTo(png.compressed, 'deflate', length).catch((cause: unknown) => {
    throw new Error('Its pixel data is damaged.', { cause });
  });
  if (filtered.length < length) throw new Error('It has fewer pixels than its header says.');
  const data = new Uint8Array(4 * png.width * png.height);
  const expandRow = rowExpander(png, data);
  const pixelBytes = Math.ceil((png.channels * png.depth) / 8);
  let offset = 0;
  for (const { grid, columns, rows, rowBytes } of passes) {
    const [x, y, stepX, stepY] = grid;
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let i = 0; i < rows; i++, offset += 1 + rowBytes) {
      const row = filtered.subarray(offset + 1, offset + 1 + rowBytes);
      unfilterRow(filtered[offset], row, above, pixelBytes);
      expandRow(row, columns, (y + i * stepY) * png.width + x, stepX);
      above = row;
    }
  }
  return { width: png.width, height: png.height, data };
};

function passesOf({ width, height, channels, depth, interlaced }: Png): Pass[] {
  const passes = (interlaced ? ADAM7 : WHOLE).map((grid) => {
    const [x, y, stepX, stepY] = grid;
    const columns = Math.ceil((width - x) / stepX);
    return {
      grid,
      columns,
      rows: Math.ceil((height - y) / stepY),
      rowBytes: Math.ceil((columns * channels * depth) / 8),
    };
  });
  return passes.filter(({ columns, rows }) => columns > 0 && rows > 0);
}
