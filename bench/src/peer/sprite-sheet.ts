import type { Sprite } from '@ashlar/mesh';
import { spriteFrames } from '@ashlar/mesh/internal';
import * as three from 'three';

/**
 * Sprites of one size side by side, with the very mip levels that Ashlar uses. The levels end at one texel a sprite,
 * so that none bleeds into the next.
 */
export function spriteSheet(sprites: readonly Sprite[]): three.Texture {
  const chains = sprites.map((sprite) => spriteFrames(sprite)[0]);
  const levels = chains[0].map(({ width, height }, level) => {
    const data = new Uint8Array(sprites.length * width * height * 4);
    for (const [column, chain] of chains.entries()) {
      for (let row = 0; row < height; row++) {
        const texels = chain[level].data.subarray(row * width * 4, (row + 1) * width * 4);
        data.set(texels, (row * sprites.length + column) * width * 4);
      }
    }
    return { data, width: width * sprites.length, height };
  });
  const sheet = new three.DataTexture(levels[0].data, levels[0].width, levels[0].height);
  sheet.mipmaps = levels;
  sheet.minFilter = three.NearestMipmapLinearFilter;
  sheet.colorSpace = three.SRGBColorSpace;
  sheet.needsUpdate = true;
  return sheet;
}
