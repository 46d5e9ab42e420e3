import { shaderEffect } from '@ashlar/post';
import { frontCamera, imageOf, pane, sceneOf, unlit } from './fixtures.ts';

export const camera = frontCamera();
export const solid = (color, width = 8, height = width) => imageOf(width, height, () => color);
export const noise = imageOf(64, 64, (x, y) => [4 * x, 4 * y, (x * y * 37) & 255]);
/** Red and near on the left half; green and far on the top half. */
export const near = () => sceneOf(pane(unlit('#f00'), { at: [-1, 0, 1], segments: 4 }));
export const far = () => sceneOf(pane(unlit('#0f0'), { at: [0, 1, -1], segments: 4 }));
export const quarters =
  (...colors) =>
  (x, y) =>
    colors[(x >> 5) + 2 * (y >> 5)];
export const invert = () =>
  shaderEffect({
    name: 'invert',
    code: 'fn effect(pixel: Pixel, params: Params) -> vec4f { return vec4(1 - pixel.color.rgb, pixel.color.a); }',
  });
