import { AshlarError } from '@ashlar/core';

/**
 * The textures of one run. Only their first level and layer are used, and alpha is straight.
 *
 * @example
 * chain.runPostProcessors({ input, output, depth, projection: camera.getProjectionMatrix(16 / 9) });
 */
export interface PostTextures {
  /** Of any normalized or float format, with the usage `TEXTURE_BINDING` or `COPY_SRC`. */
  readonly input: GPUTexture;
  /** Of the input's size, with `STORAGE_BINDING`, `RENDER_ATTACHMENT` or `COPY_DST`. Default: the input itself. */
  readonly output?: GPUTexture;
  /** Of a depth format or `r32float`, and any size. Of a multisampled one, the first sample is used. */
  readonly depth?: GPUTexture;
  /** The column-major matrix that made `depth`. It tells whether depth is reversed. */
  readonly projection?: ArrayLike<number>;
  /** What the stored numbers mean. Default `'linear'` in a float format, else `'srgb'`, as on a canvas. */
  readonly inputEncoding?: 'srgb' | 'linear';
  /** The same for the output. */
  readonly outputEncoding?: 'srgb' | 'linear';
}

/** The formats that every device can draw to, less those of integers. */
const DRAWABLE = /^((r|rg|rgba|bgra)(8unorm(-srgb)?|16float|32float)|rgb10a2unorm)$/;

export function hasUsage(texture: GPUTexture, ...usages: (keyof typeof GPUTextureUsage)[]): boolean {
  return usages.some((usage) => (texture.usage & GPUTextureUsage[usage]) !== 0);
}

/** Whether shaders must apply the sRGB curve themselves. The hardware does it for a format that ends in `-srgb`. */
export function needsCurve({ format }: GPUTexture, encoding: 'srgb' | 'linear' | undefined): boolean {
  return !format.endsWith('-srgb') && (encoding ? encoding === 'srgb' : !format.endsWith('float'));
}

export function checkTextures(textures: PostTextures): void {
  const { input, output = input, depth, projection, inputEncoding, outputEncoding } = textures ?? {};
  for (const [role, texture] of Object.entries({ input, output })) {
    checkShape(role, texture);
    check(
      role,
      !/int$|depth|stencil/.test(texture.format),
      `has the format ${texture.format}. Use a normalized or float one`,
    );
    check(role, texture.sampleCount === 1, `has ${texture.sampleCount} samples. Resolve it first`);
  }
  checkReadable('input', input);
  const isWritable = hasUsage(output, 'STORAGE_BINDING', 'RENDER_ATTACHMENT');
  check(
    'output',
    isWritable || (hasUsage(output, 'COPY_DST') && DRAWABLE.test(output.format)),
    `(${output.format}) cannot be written. Create it with the usage STORAGE_BINDING or RENDER_ATTACHMENT`,
  );
  const [from, to] = [input, output].map(({ width, height }) => `${width}x${height}`);
  check('output', from === to, `is ${to}, and the input ${from}. Give both the same size`);

  for (const [name, encoding] of Object.entries({ inputEncoding, outputEncoding })) {
    if (encoding === undefined || encoding === 'srgb' || encoding === 'linear') continue;
    throw new AshlarError('bad-option', `${name} is ${JSON.stringify(encoding)}. Use 'srgb' or 'linear'.`);
  }
  if (depth === undefined) return;
  checkShape('depth', depth);
  check(
    'depth',
    /^depth|^r32float$/.test(depth.format),
    `has the format ${depth.format}. Use a depth format or r32float`,
  );
  check('depth', depth !== output, 'is also the output. Give another texture for one of them');
  checkReadable('depth', depth);
  if (projection === undefined) {
    throw new AshlarError('bad-projection', 'Depth was given without `projection`. Give the matrix that made it.');
  }
}

function checkShape(role: string, texture: GPUTexture): void {
  check(role, typeof texture?.createView === 'function', `is ${texture}. Give a GPUTexture`);
  check(role, texture.dimension === '2d', `is ${texture.dimension}. Give a 2d one`);
  check(role, texture.width * texture.height > 0, `is ${texture.width}x${texture.height}. Give it at least one pixel`);
}

function checkReadable(role: string, texture: GPUTexture): void {
  const canCopy =
    hasUsage(texture, 'COPY_SRC') && texture.sampleCount === 1 && !/^(bc|etc|eac|astc)/.test(texture.format);
  check(
    role,
    hasUsage(texture, 'TEXTURE_BINDING') || canCopy,
    'cannot be read. Create it with the usage TEXTURE_BINDING',
  );
}

function check(role: string, holds: boolean, problem: string): void {
  if (!holds) throw new AshlarError('bad-texture', `The ${role} texture ${problem}.`);
}
