import { gzipSync } from 'node:zlib';
import { encode } from 'fast-png';

/** NBT of ints, strings, lists and compounds, which is all that these files need. */
function nbt(root) {
  const typeOf = (value) => (Array.isArray(value) ? 9 : { number: 3, string: 8, object: 10 }[typeof value]);
  function payload(value) {
    if (typeof value === 'number') return [24, 16, 8, 0].map((shift) => (value >> shift) & 255);
    if (typeof value === 'string') return [0, value.length, ...Buffer.from(value)];
    if (Array.isArray(value)) return [typeOf(value[0]), ...payload(value.length), ...value.flatMap(payload)];
    return [...Object.entries(value).flatMap(([name, tag]) => [typeOf(tag), ...payload(name), ...payload(tag)]), 0];
  }
  return gzipSync(Buffer.from([10, 0, 0, ...payload(root)]));
}

const wall = [0, 1, 2].flatMap((y) => [0, 1, 2].map((x) => ({ pos: [x, y, 0], state: y === 2 ? 1 : 0 })));
/** A structure: two rows of three stones, a row of logs on them, and behind those a block that nobody knows. */
export const WALL = nbt({
  DataVersion: 3700,
  size: [3, 3, 2],
  palette: [{ Name: 'minecraft:stone' }, { Name: 'minecraft:oak_log', Properties: { axis: 'x' } }, { Name: 'mod:odd' }],
  blocks: [...wall.map(({ pos: [x, y], state }) => ({ pos: [x, y, 1], state })), { pos: [0, 0, 0], state: 2 }],
});

/** A region whose first chunk has one section, full of one block. */
export function regionOf(regionX, Name) {
  const sections = [{ Y: 0, block_states: { palette: [{ Name }] } }];
  const packed = nbt({ DataVersion: 3700, xPos: 32 * regionX, zPos: 0, sections });
  const bytes = Buffer.alloc(3 * 4096);
  bytes.writeUInt32BE(2 * 256 + 1);
  bytes.writeUInt32BE(packed.length + 1, 8192);
  bytes.set([1, ...packed], 8196);
  return bytes;
}

export const STONE_TEXTURE = 'assets/minecraft/textures/block/stone.png';
export const pixel = (...rgb) => encode({ width: 1, height: 1, data: Uint8Array.of(...rgb, 255) });
