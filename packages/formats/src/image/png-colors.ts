import { COLOR_TYPE, type Png } from './png-chunks.ts';

/** Writes a row's `count` pixels as RGBA, from the pixel `start` on, `step` pixels apart. */
type RowExpander = (row: Uint8Array, count: number, start: number, step: number) => void;

export function rowExpander(png: Png, output: Uint8Array): RowExpander {
  if (png.channels === 1 && png.depth <= 8) return lookUp(png, output);
  const plain = png.depth === 8 && !png.transparency;
  if (plain && png.colorType === COLOR_TYPE.rgba && !png.interlaced)
    return (row, _, start) => output.set(row, 4 * start);
  return plain && png.colorType === COLOR_TYPE.rgb ? addAlpha(output) : convert(png, output);
}

function addAlpha(output: Uint8Array): RowExpander {
  return (row, count, start, step) => {
    for (let from = 0, to = 4 * start; from < 3 * count; from += 3, to += 4 * step) {
      output[to] = row[from];
      output[to + 1] = row[from + 1];
      output[to + 2] = row[from + 2];
      output[to + 3] = 255;
    }
  };
}

/** Indexed and grey pixels of up to 8 bits, the leftmost in a byte's high bits. */
function lookUp(png: Png, output: Uint8Array): RowExpander {
  const { depth, palette, transparency } = png;
  const most = 2 ** depth - 1;
  const [key] = colorKey(png);
  const entries = new Uint8Array(4 * (most + 1));
  for (let value = 0; value <= most; value++) {
    if (palette && png.colorType === COLOR_TYPE.indexed) {
      entries.set(palette.subarray(3 * value, 3 * value + 3), 4 * value);
      entries[4 * value + 3] = transparency?.[value] ?? 255;
    } else {
      entries.fill((255 * value) / most, 4 * value, 4 * value + 3);
      entries[4 * value + 3] = value === key ? 0 : 255;
    }
  }
  const colors = new Uint32Array(entries.buffer);
  const pixels = new Uint32Array(output.buffer);
  return (row, count, start, step) => {
    for (let i = 0, bit = 0; i < count; i++, bit += depth) {
      pixels[start + i * step] = colors[(row[bit >> 3] >> (8 - depth - (bit & 7))) & most];
    }
  };
}

function convert(png: Png, output: Uint8Array): RowExpander {
  const { channels } = png;
  const wide = png.depth === 16;
  const [green, blue] = channels >= 3 ? [1, 2] : [0, 0];
  const hasAlpha = channels % 2 === 0;
  const key = colorKey(png);
  const sample = (row: Uint8Array, i: number): number => (wide ? (row[2 * i] << 8) | row[2 * i + 1] : row[i]);
  const narrow = (value: number): number => (wide ? (value + 128) / 257 : value);
  return (row, count, start, step) => {
    for (let from = 0, to = 4 * start; from < channels * count; from += channels, to += 4 * step) {
      const r = sample(row, from);
      const g = sample(row, from + green);
      const b = sample(row, from + blue);
      output[to] = narrow(r);
      output[to + 1] = narrow(g);
      output[to + 2] = narrow(b);
      if (hasAlpha) output[to + 3] = narrow(sample(row, from + channels - 1));
      else output[to + 3] = r === key[0] && g === key[green] && b === key[blue] ? 0 : 255;
    }
  };
}

/** The channels of the colour that stands for transparent; -1 where there is none. */
function colorKey({ transparency, channels }: Png): number[] {
  if (transparency?.length !== 2 * channels) return [-1, -1, -1];
  return Array.from({ length: channels }, (_, i) => (transparency[2 * i] << 8) | transparency[2 * i + 1]);
}
