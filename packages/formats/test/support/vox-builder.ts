export const ints = (...values) => Buffer.from(Int32Array.from(values).buffer);

const text = (value) => Buffer.concat([ints(Buffer.byteLength(String(value))), Buffer.from(String(value))]);

const dictionary = (entries = {}) =>
  Buffer.concat([ints(Object.keys(entries).length), ...Object.entries(entries).flat().map(text)]);

export function chunk(id, ...parts) {
  const content = Buffer.concat(parts);
  return Buffer.concat([Buffer.from(id), ints(content.length, 0), content]);
}

/** A MagicaVoxel file of the given chunks, so that a test can write what no editor would. */
export function voxFile(...chunks) {
  const children = Buffer.concat(chunks.flat());
  return Buffer.concat([Buffer.from('VOX '), ints(150), Buffer.from('MAIN'), ints(0, children.length), children]);
}

/** `voxels` are [x, y, z, colour index]. */
export const model = (size, voxels) =>
  Buffer.concat([chunk('SIZE', ints(...size)), chunk('XYZI', ints(voxels.length), Buffer.from(voxels.flat()))]);

/** `colors` are [r, g, b, a], from colour index 1. */
export const palette = (...colors) => chunk('RGBA', Buffer.concat([Buffer.from(colors.flat())], 1024));

export const transform = (id, child, { attributes = {}, layer = -1, frames = [{}] } = {}) =>
  chunk('nTRN', ints(id), dictionary(attributes), ints(child, -1, layer, frames.length), ...frames.map(dictionary));

export const group = (id, children, attributes = {}) =>
  chunk('nGRP', ints(id), dictionary(attributes), ints(children.length, ...children));

/** Each of `models` is an index, or [index, attributes]. */
export function shape(id, ...models) {
  const entries = models.map((entry) => [entry].flat()).flatMap(([index, frame]) => [ints(index), dictionary(frame)]);
  return chunk('nSHP', ints(id), dictionary(), ints(models.length), ...entries);
}

export const layer = (id, attributes) => chunk('LAYR', ints(id), dictionary(attributes), ints(-1));

export const material = (id, properties) => chunk('MATL', ints(id), dictionary(properties));
