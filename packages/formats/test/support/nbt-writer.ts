const typed = (type, write) => (value) => ({ [TYPED]: type, payload: write(value) });
const TYPED = Symbol('type');
const int32 = (value) => Buffer.from(Int32Array.of(value).buffer).reverse();
const int16 = (value) => int32(value).subarray(2);
const text = (value) => Buffer.concat([int16(Buffer.byteLength(value)), Buffer.from(value)]);

export const byte = typed(1, (value) => Buffer.of(value));
export const short = typed(2, int16);
/** A tag of any type, with whatever bytes. */
export const rawTag = (type, ...bytes) => typed(type, Buffer.from)(bytes);

/** Whole numbers become ints and the others doubles; typed arrays become arrays of their width. */
function encode(value) {
  if (value[TYPED]) return [value[TYPED], value.payload];
  if (typeof value === 'string') return [8, text(value)];
  if (Number.isInteger(value)) return [3, int32(value)];
  if (typeof value === 'number') return [6, Buffer.from(Float64Array.of(value).buffer).reverse()];
  if (value instanceof Uint8Array) return [7, Buffer.concat([int32(value.length), value])];
  if (ArrayBuffer.isView(value)) {
    const [type, swap] = value instanceof Int32Array ? [11, 'swap32'] : [12, 'swap64'];
    return [type, Buffer.concat([int32(value.length), Buffer.from(value.slice().buffer)[swap]()])];
  }
  if (Array.isArray(value)) {
    const items = value.map(encode);
    return [9, Buffer.concat([Buffer.of(items[0]?.[0] ?? 0), int32(items.length), ...items.map(([, bytes]) => bytes)])];
  }
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return [10, Buffer.concat([...members.map(([name, member]) => nbt(member, name)), Buffer.of(0)])];
}

export function nbt(value, name = '') {
  const [type, payload] = encode(value);
  return Buffer.concat([Buffer.of(type), text(name), payload]);
}

/** In big integers, unlike the reader. */
export function packLongs(values, bits, straddles) {
  const perLong = Math.floor(64 / bits);
  const longs = new BigUint64Array(Math.ceil(straddles ? (values.length * bits) / 64 : values.length / perLong));
  values.forEach((value, index) => {
    if (!value) return;
    const bit = straddles ? index * bits : 64 * Math.floor(index / perLong) + (index % perLong) * bits;
    const shifted = BigInt(value) << BigInt(bit % 64);
    longs[Math.floor(bit / 64)] |= shifted;
    if (shifted >> 64n) longs[Math.floor(bit / 64) + 1] |= shifted >> 64n;
  });
  return longs;
}
