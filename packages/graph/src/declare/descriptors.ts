import { AshlarError } from '@ashlar/core';
import { texelBytes } from '../byte-size.ts';
import type { BufferShape, TextureShape } from '../structure.ts';

/**
 * A buffer for the graph to create. Its usage flags come from the passes that use it.
 *
 * @example
 * pass.createBuffer('depth', { size: width * height * 4 });
 */
export interface BufferDescriptor {
  /** In bytes. A transient may be served by a larger buffer, so give this size when you bind or clear it. */
  readonly size: number;
}

/**
 * A 2D texture for the graph to create. Its usage flags come from the passes that use it.
 *
 * @example
 * pass.createTexture('hdr', { size: [1280, 720], format: 'rgba16float' });
 */
export interface TextureDescriptor {
  readonly size: readonly [width: number, height: number, layers?: number];
  /** Any uncompressed format. */
  readonly format: GPUTextureFormat;
  /** Default 1. */
  readonly mipLevelCount?: number;
  /** 1, the default, or 4. */
  readonly sampleCount?: number;
}

export type SizeLimits = Pick<GPUSupportedLimits, 'maxBufferSize' | 'maxTextureDimension2D' | 'maxTextureArrayLayers'>;

/** `subject` opens any error's message, as in `The buffer "depth" of pass "prepass"`. */
export function bufferShape(subject: string, descriptor: BufferDescriptor, limits: SizeLimits): BufferShape {
  const { size } = descriptor ?? {};
  checkCount(subject, 'size', size, 0);
  checkLimit(subject, 'size', size, limits, 'maxBufferSize');
  // WebGPU binds, clears and copies whole words, and cannot bind an empty buffer.
  return { kind: 'buffer', size: Math.max(4, Math.ceil(size / 4) * 4) };
}

export function textureShape(subject: string, descriptor: TextureDescriptor, limits: SizeLimits): TextureShape {
  const { size, format, mipLevelCount = 1, sampleCount = 1 } = descriptor ?? {};
  if (!Array.isArray(size)) throw badDescriptor(subject, 'size', JSON.stringify(size), '[width, height]');
  const [width, height, layers = 1] = size;
  for (const [field, value, limit] of [
    ['width', width, 'maxTextureDimension2D'],
    ['height', height, 'maxTextureDimension2D'],
    ['layer count', layers, 'maxTextureArrayLayers'],
  ] as const) {
    checkCount(subject, field, value, 1);
    checkLimit(subject, field, value, limits, limit);
  }
  if (texelBytes(format) === undefined) {
    throw badDescriptor(subject, 'format', `"${format}"`, 'an uncompressed format, or import the texture');
  }
  checkCount(subject, 'mipLevelCount', mipLevelCount, 1);
  const fullChain = 32 - Math.clz32(Math.max(width, height));
  if (mipLevelCount > fullChain) {
    throw badDescriptor(subject, 'mipLevelCount', mipLevelCount, `at most ${fullChain} for ${width}x${height}`);
  }
  if (sampleCount !== 1 && (sampleCount !== 4 || layers > 1 || mipLevelCount > 1)) {
    throw badDescriptor(subject, 'sampleCount', sampleCount, '1, or 4 with one layer and one mip level');
  }
  return { kind: 'texture', size: [width, height, layers], format, mipLevelCount, sampleCount };
}

function checkCount(subject: string, field: string, value: number, least: number): void {
  if (!Number.isInteger(value) || value < least) {
    throw badDescriptor(subject, field, value, `a whole number, ${least} or more`);
  }
}

function checkLimit(subject: string, field: string, value: number, limits: SizeLimits, limit: keyof SizeLimits): void {
  if (value <= limits[limit]) return;
  throw new AshlarError(
    'resource-too-large',
    `${subject} has a ${field} of ${value}, past this device's ${limit} of ${limits[limit]}. ` +
      'Make it smaller, or request a device with a higher limit.',
  );
}

function badDescriptor(subject: string, field: string, value: number | string, wanted: string): AshlarError {
  return new AshlarError('bad-descriptor', `${subject} has a ${field} of ${value}. Give ${wanted}.`);
}
