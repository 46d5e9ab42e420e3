import type { Shape } from './structure.ts';

/** The formats whose names do not give one width to every channel. Drivers choose the layout of `depth24plus`. */
const IRREGULAR_TEXEL_BYTES = new Map<GPUTextureFormat, number>([
  ['rgb9e5ufloat', 4],
  ['rgb10a2uint', 4],
  ['rgb10a2unorm', 4],
  ['rg11b10ufloat', 4],
  ['stencil8', 1],
  ['depth16unorm', 2],
  ['depth24plus', 4],
  ['depth24plus-stencil8', 4],
  ['depth32float', 4],
  ['depth32float-stencil8', 5],
]);

const REGULAR_FORMAT = /^(r|rg|rgba|bgra)(8|16|32)(?:[us]norm|unorm-srgb|[us]int|float)$/;

/** Undefined for a compressed or unknown format. */
export function texelBytes(format: GPUTextureFormat): number | undefined {
  const match = REGULAR_FORMAT.exec(format);
  return match ? (match[1].length * Number(match[2])) / 8 : IRREGULAR_TEXEL_BYTES.get(format);
}

export function mipSize([width, height, layers]: readonly number[], level: number): [number, number, number] {
  return [Math.max(1, width >> level), Math.max(1, height >> level), layers];
}

/** The bytes that a resource holds, without a driver's padding. */
export function byteSize(shape: Shape): number {
  if (shape.kind === 'buffer') return shape.size;
  let texels = 0;
  for (let level = 0; level < shape.mipLevelCount; level++) {
    const [width, height, layers] = mipSize(shape.size, level);
    texels += width * height * layers;
  }
  return texels * shape.sampleCount * (texelBytes(shape.format) ?? 0);
}
