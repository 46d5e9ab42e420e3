type NumberArray = Int32Array | Uint32Array | Uint8Array | Float32Array | Float64Array;

/** `array` itself if it has `length` elements, else a copy that is at least twice as long. */
export function withRoom<Numbers extends NumberArray>(array: Numbers, length: number): Numbers {
  if (length <= array.length) return array;
  const grown = new (array.constructor as new (length: number) => Numbers)(Math.max(length, 2 * array.length));
  grown.set(array);
  return grown;
}
