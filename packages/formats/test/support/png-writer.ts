import { deflateSync } from 'node:zlib';

export const CHANNELS = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };

/** The pass that each pixel of an 8x8 block belongs to. */
const ADAM7 = ['16462646', '77777777', '56565656', '77777777', '36463646', '77777777', '56565656', '77777777'];

function crc(bytes) {
  let value = -1;
  for (const byte of bytes) {
    value ^= byte;
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  }
  return ~value;
}

function bigEndian(values, bits) {
  const text = values.map((value) => (value >>> 0).toString(2).padStart(bits, '0')).join('');
  return (text.match(/.{1,8}/g) ?? []).map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2));
}

function chunk(type, data) {
  const body = [...Buffer.from(type), ...data];
  return [...bigEndian([data.length], 32), ...body, ...bigEndian([crc(body)], 32)];
}

function predict(filter, left, top, corner) {
  const distance = (value) => Math.abs(left + top - corner - value);
  const nearest = [left, top, corner].reduce((best, value) => (distance(value) < distance(best) ? value : best));
  return [0, left, top, (left + top) >> 1, nearest][filter];
}

/** A slow, literal PNG writer. `rows` holds each pixel's samples; the filters take turns, from `firstFilter` on. */
export function writePng({ rows, colorType, depth, interlaced, firstFilter = 0, palette, alphas, key }) {
  const step = Math.ceil((CHANNELS[colorType] * depth) / 8);
  const filtered = [];
  let turn = firstFilter;
  for (const pass of interlaced ? '1234567' : '*') {
    let above = [];
    for (const [y, row] of rows.entries()) {
      const bytes = bigEndian(row.filter((_, x) => !interlaced || ADAM7[y % 8][x % 8] === pass).flat(), depth);
      if (bytes.length === 0) continue;
      const filter = turn++ % 5;
      filtered.push(
        filter,
        ...bytes.map((byte, i) => byte - predict(filter, bytes[i - step] ?? 0, above[i] ?? 0, above[i - step] ?? 0)),
      );
      above = bytes;
    }
  }
  const compressed = deflateSync(new Uint8Array(filtered));
  return new Uint8Array([
    ...[0x89, ...Buffer.from('PNG\r\n\x1a\n')],
    ...chunk('IHDR', [...bigEndian([rows[0].length, rows.length], 32), depth, colorType, 0, 0, interlaced ? 1 : 0]),
    ...chunk('gAMA', bigEndian([100_000], 32)),
    ...(palette ? chunk('PLTE', palette.flat()) : []),
    ...(alphas || key ? chunk('tRNS', alphas ?? bigEndian(key, 16)) : []),
    ...chunk('IDAT', compressed.subarray(0, 5)),
    ...chunk('IDAT', compressed.subarray(5)),
    ...chunk('IEND', []),
  ]);
}
