import type { Pixels } from '@ashlar/core';

/**
 * Gives each clear texel the colour of the nearest visible one, in place, so that filtering across an edge does not
 * pull in whatever colour the image hid there.
 */
export function bleedColor(image: Pixels): Pixels {
  const { width, data } = image;
  const count = data.length / 4;
  const queue = new Uint32Array(count);
  const colored = new Uint8Array(count);
  let end = 0;
  const spread = (from: number, to: number): void => {
    if (colored[to]) return;
    for (let channel = 0; channel < 3; channel++) data[to * 4 + channel] = data[from * 4 + channel];
    colored[to] = 1;
    queue[end++] = to;
  };
  for (let texel = 0; texel < count; texel++) if (data[texel * 4 + 3] > 0) spread(texel, texel);
  for (let next = 0; next < end && end < count; next++) {
    const texel = queue[next];
    if (texel % width > 0) spread(texel, texel - 1);
    if (texel % width < width - 1) spread(texel, texel + 1);
    if (texel >= width) spread(texel, texel - width);
    if (texel + width < count) spread(texel, texel + width);
  }
  return image;
}
