import { AshlarError } from '@ashlar/core';
import type { TextureUse } from '@ashlar/graph';

/**
 * How tiles reach a target. `'storage'` and `'attachment'` read its pixels and replace them. `'overlay'` cannot read
 * them, and leaves the last blend to the fixed-function unit.
 */
export type Route = 'storage' | 'attachment' | 'overlay';

export const ROUTE_USES: Readonly<Record<Route, readonly TextureUse[]>> = {
  storage: ['storage', 'sampled'],
  attachment: ['attachment', 'sampled'],
  overlay: ['attachment'],
};

/** The formats that can be drawn on, and whether a shader sees linear light in each. */
const LINEAR: Partial<Record<GPUTextureFormat, boolean>> = {
  rgba8unorm: false,
  bgra8unorm: false,
  'rgba8unorm-srgb': true,
  'bgra8unorm-srgb': true,
  rgba16float: true,
};

/** The kernel multiplies 16-bit fractions by pixel offsets, two of them to a word. */
const MAX_SIZE = 32768;

/** Storage of BGRA is an optional feature, which no kernel here asks for. */
export function routeFor(usage: number, format?: GPUTextureFormat): Route {
  const { TEXTURE_BINDING, STORAGE_BINDING, RENDER_ATTACHMENT } = GPUTextureUsage;
  if (usage & TEXTURE_BINDING && usage & STORAGE_BINDING && format !== 'bgra8unorm') return 'storage';
  if (usage & RENDER_ATTACHMENT) return usage & TEXTURE_BINDING ? 'attachment' : 'overlay';
  throw new AshlarError(
    'missing-usage',
    `Blits cannot be drawn on a texture with the usage ${usage}. Give it GPUTextureUsage.TEXTURE_BINDING, and ` +
      'RENDER_ATTACHMENT or, unless it is BGRA, STORAGE_BINDING.',
  );
}

/** Whether the target is blended in linear light. It throws if the target cannot be drawn on. */
export function isLinearTarget(target: GPUTexture, route: Route): boolean {
  const { label, format, dimension, sampleCount, width, height } = target;
  const linear = LINEAR[format];
  if (linear === undefined || dimension !== '2d' || sampleCount > 1 || Math.max(width, height) > MAX_SIZE) {
    throw new AshlarError(
      'bad-target',
      `Blits cannot be drawn on "${label}", a ${dimension} ${format} texture of ${width}x${height} ` +
        `with a sample count of ${sampleCount}. Give a 2d one with one sample, up to ${MAX_SIZE} a side, ` +
        `in ${Object.keys(LINEAR).join(', ')}.`,
    );
  }
  if (route === 'storage' && format === 'bgra8unorm') {
    throw new AshlarError(
      'bad-target',
      `Blits cannot be stored in the BGRA "${label}". Leave STORAGE_BINDING out of \`usage\`.`,
    );
  }
  return linear;
}
