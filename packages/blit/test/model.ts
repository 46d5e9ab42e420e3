// The documented rules, a pixel at a time, with no tiles and no fixed point. Coordinates in the tests are multiples of
// a quarter, so every product here is exact and only the last division rounds.

import type { BlitOptions, GradientOptions } from '@ashlar/blit';
import type { Pixels } from '@ashlar/core';

export type Step =
  | { image: Pixels; options: BlitOptions }
  | {
      colors: [number, number];
      options: GradientOptions & Required<Pick<BlitOptions, 'x' | 'y' | 'width' | 'height'>>;
    };

export type Blend = (pixel: number[], texel: number[], additive: boolean) => number[];

export const straight: Blend = (pixel, texel, additive) => {
  const [front, behind] = [texel[3] * 255, pixel[3] * (additive ? 255 : 255 - texel[3])];
  const total = Math.min(front + behind, 255 * 255);
  const color = [0, 1, 2].map((at) => Math.min(255, Math.round((texel[at] * front + pixel[at] * behind) / total)));
  return [...color, Math.round(total / 255)];
};

export const premultiplied: Blend = (pixel, texel, additive) =>
  [...texel.slice(0, 3), 255].map((channel, at) =>
    Math.min(255, Math.round((channel * texel[3] + pixel[at] * (additive ? 255 : 255 - texel[3])) / 255)),
  );

export function drawModel(target: { width: number; data: ArrayLike<number> }, steps: Step[], blend: Blend) {
  const result = Array.from(target.data);
  for (const step of steps) {
    for (let at = 0; at < result.length / 4; at++) {
      const texel = texelAt(step, (at % target.width) + 0.5, Math.floor(at / target.width) + 0.5);
      if (!texel?.[3]) continue;
      result.splice(4 * at, 4, ...blend(result.slice(4 * at, 4 * at + 4), texel, Boolean(step.options.additive)));
    }
  }
  return result;
}

function texelAt(step: Step, px: number, py: number) {
  const options: BlitOptions & GradientOptions = step.options;
  const whole = 'image' in step ? step.image : { width: 256, height: 256 };
  const { from = { x: 0, y: 0, ...whole }, clip, transValue, opacity = 1 } = options;
  const { x = 0, y = 0, width = from.width, height = from.height } = options;
  if (clip && !(px >= clip.x && px < clip.x + clip.width && py >= clip.y && py < clip.y + clip.height)) return;

  const [a, b, c, d, e, f] = options.transform ?? [1, 0, 0, 1, 0, 0];
  const det = a * d - b * c;
  const along = (scaled: number, start: number, size: number, texels: number, flip = false) => {
    const index = Math.floor(((scaled - Math.min(start, start + size) * det) * texels) / (Math.abs(size) * det));
    if (!(index >= 0 && index < texels)) return Number.NaN;
    return flip !== size < 0 ? texels - 1 - index : index;
  };
  const u = from.x + along(d * (px - e) - c * (py - f), x, width, from.width, options.flipX);
  const v = from.y + along(a * (py - f) - b * (px - e), y, height, from.height, options.flipY);
  if (!(u >= 0 && u < whole.width && v >= 0 && v < whole.height)) return;

  const share = transValue === undefined || transValue < 0 ? 1 : Math.min(100, 70 + 6 * transValue) / 100;
  const bytes = (argb: number) => [
    ...[16, 8, 0].map((shift) => (argb >>> shift) & 255),
    Math.round((argb >>> 24) * (share * opacity)),
  ];
  if ('colors' in step) {
    const [first, last] = step.colors.map(bytes);
    const t = options.direction === 'right' ? u : v;
    return first.map((channel, at) => Math.round((channel * (255 - t) + last[at] * t) / 255));
  }
  const texel = Array.from(step.image.data.subarray(4 * (v * whole.width + u)).subarray(0, 4));
  const mode = options.mode ?? (transValue === -1 ? 'opaque' : 'alpha');
  if (mode === 'keyed' && texel.slice(0, 3).every((channel) => channel < 16)) return;
  if (mode === 'opaque') texel[3] = 255;
  return bytes((options.tint as number) ?? 0xffffffff).map((channel, at) => Math.round((channel * texel[at]) / 255));
}
