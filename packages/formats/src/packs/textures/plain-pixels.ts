import type { Pixels } from '@ashlar/core';

const SIDE = 16;
const BORDER_SHADE = 0.8;

/** A colour that follows from a name, with a darker border by which blocks can be counted. */
export function plainPixels(name: string): Pixels {
  let hash = 0x811c9dc5;
  for (const character of name) hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
  const data = new Uint8Array(4 * SIDE * SIDE).map((_, at) => {
    const [channel, x, y] = [at & 3, (at >> 2) % SIDE, Math.floor((at >> 2) / SIDE)];
    const isBorder = x % (SIDE - 1) === 0 || y % (SIDE - 1) === 0;
    return channel === 3 ? 255 : (70 + 0.7 * ((hash >>> (8 + 8 * channel)) & 255)) * (isBorder ? BORDER_SHADE : 1);
  });
  return { width: SIDE, height: SIDE, data };
}
