import { viewOf } from '../bytes/data-view.ts';

export const COLOR_TYPE = { grey: 0, rgb: 2, indexed: 3, greyAlpha: 4, rgba: 6 } as const;

const LAYOUTS: Partial<Record<number, { channels: number; depths: number[] }>> = {
  [COLOR_TYPE.grey]: { channels: 1, depths: [1, 2, 4, 8, 16] },
  [COLOR_TYPE.rgb]: { channels: 3, depths: [8, 16] },
  [COLOR_TYPE.indexed]: { channels: 1, depths: [1, 2, 4, 8] },
  [COLOR_TYPE.greyAlpha]: { channels: 2, depths: [8, 16] },
  [COLOR_TYPE.rgba]: { channels: 4, depths: [8, 16] },
};

const SIGNATURE_BYTES = 8;
const HEADER_BYTES = 13;

export interface Png {
  readonly width: number;
  readonly height: number;
  readonly colorType: number;
  readonly channels: number;
  /** Bits a channel. */
  readonly depth: number;
  readonly interlaced: boolean;
  /** r, g, b. */
  readonly palette?: Uint8Array;
  /** An alpha for each palette entry, or the one transparent colour, with 16 bits a channel. */
  readonly transparency?: Uint8Array;
  readonly compressed: Uint8Array;
}

/** A chunk is its data's length, its type, the data and a CRC. The CRC goes unchecked: zlib has a checksum too. */
function* chunksOf(bytes: Uint8Array): Generator<{ type: string; data: Uint8Array }> {
  const view = viewOf(bytes);
  for (let offset = SIGNATURE_BYTES; offset + 8 <= bytes.length; ) {
    const type = String.fromCharCode(...bytes.subarray(offset + 4, offset + 8));
    if (type === 'IEND') return;
    const end = offset + 8 + view.getUint32(offset);
    if (end > bytes.length) throw new Error('It is cut short.');
    yield { type, data: bytes.subarray(offset + 8, end) };
    offset = end + 4;
  }
}

export function readPng(bytes: Uint8Array): Png {
  const [first] = chunksOf(bytes);
  if (first?.type !== 'IHDR' || first.data.length !== HEADER_BYTES) throw new Error('Its header is damaged.');
  const header = viewOf(first.data);
  const [width, height] = [header.getUint32(0), header.getUint32(4)];
  const [depth, colorType, , , interlace] = first.data.subarray(8);
  const layout = LAYOUTS[colorType];
  if (!layout?.depths.includes(depth) || width === 0 || height === 0) throw new Error('Its header is damaged.');

  const compressed = new Uint8Array(bytes.length);
  let length = 0;
  let palette: Uint8Array | undefined;
  let transparency: Uint8Array | undefined;
  for (const { type, data } of chunksOf(bytes)) {
    if (type === 'PLTE') palette = data;
    else if (type === 'tRNS') transparency = data;
    else if (type === 'IDAT') {
      compressed.set(data, length);
      length += data.length;
    }
  }
  if (colorType === COLOR_TYPE.indexed && !palette) throw new Error('Its palette is missing.');
  return {
    width,
    height,
    colorType,
    channels: layout.channels,
    depth,
    interlaced: interlace !== 0,
    palette,
    transparency,
    compressed: compressed.subarray(0, length),
  };
}
