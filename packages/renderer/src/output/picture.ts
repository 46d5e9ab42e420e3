import { linearToSrgb, type Pixels } from '@ashlar/core';
import type { TextureHandle } from '@ashlar/graph';
import type { Overrides } from '@ashlar/graph/internal';
import type { Shader } from '@ashlar/wgsl';
import { gridOf } from '../frame/settings.ts';
import {
  addKernelPass,
  type Bindings,
  type KernelPass,
  type PassHost,
  type Threads,
  Tracked,
  type TrackedTexture,
} from '../gpu/kernel-pass.ts';
import { readBack } from '../gpu/read-back.ts';

/**
 * What a picture holds, always with straight alpha: `'encoded'` is 8-bit sRGB; `'linear'` is the same colours as half
 * floats; `'radiance'` is half floats that post-processing will tone map.
 */
export type PictureKind = 'encoded' | 'linear' | 'radiance';

/** A colour texture that outlasts an execution of the graph. */
export class Picture extends Tracked<TextureHandle> {
  readonly kind: PictureKind;
  readonly format: 'rgba8unorm' | 'rgba16float';
  readonly texture: GPUTexture;
  readonly size: [number, number];

  constructor({ graph, kept }: PassHost, label: string, width: number, height: number, kind: PictureKind) {
    const format = kind === 'encoded' ? 'rgba8unorm' : 'rgba16float';
    const { STORAGE_BINDING, TEXTURE_BINDING, RENDER_ATTACHMENT, COPY_SRC, COPY_DST } = GPUTextureUsage;
    const usage = STORAGE_BINDING | TEXTURE_BINDING | RENDER_ATTACHMENT | COPY_SRC | COPY_DST;
    const texture = kept.texture(
      { label, size: [width, height], format, usage },
      width * height * (kind === 'encoded' ? 4 : 8),
    );
    super(graph.importTexture(label, texture));
    this.kind = kind;
    this.format = format;
    this.texture = texture;
    this.size = [width, height];
  }
}

/** Runs a kernel that imports wgsl/shade/display.wgsl: as it is or in its variant HALF, whichever suits the picture. */
export function paint<Name extends string>(
  pass: KernelPass,
  [forBytes, forHalves]: readonly [Shader<Name>, Shader<Name>],
  bindings: Bindings<NoInfer<Name>> & { readonly picture: Picture },
  threads: Threads,
  overrides: Overrides = {},
): void {
  const { kind } = bindings.picture;
  const shader = kind === 'encoded' ? forBytes : forHalves;
  pass.run<string>(shader, bindings, threads, { ...overrides, DEFERS_TONE_MAP: kind === 'radiance' });
}

/** A colour to be seen as it is, as a picture holds it but linear: `fromUnlit` of wgsl/shade/display.wgsl. */
export function heldColor(color: readonly number[], { kind }: Picture, { overrides }: PassHost): readonly number[] {
  if (kind !== 'radiance' || !overrides.TONE_MAPPED) return color;
  const darkest = Math.max(Math.min(...color.slice(0, 3)), 0);
  const toe = darkest < 0.04 ? 0.4 * Math.sqrt(darkest) - darkest : 0.04;
  return color.map((channel, index) => (index < 3 ? channel + toe : channel));
}

/** A render pass with no draw is the only way to clear a texture, and far cheaper than a kernel. `color` is linear. */
export function addClear(host: PassHost, name: string, texture: TrackedTexture, color: () => readonly number[]): void {
  const encodes = texture instanceof Picture && texture.kind === 'encoded';
  addKernelPass(host, name, (pass) => {
    pass.use(texture, 'writes', 'attachment');
    pass.step((context) => {
      const clearValue = color().map((channel, index) => (encodes && index < 3 ? linearToSrgb(channel) : channel));
      context.render({
        colorAttachments: [{ view: context.view(texture.handle), clearValue, loadOp: 'clear', storeOp: 'store' }],
      });
    });
  });
}

/** A texture and the corner in it of the area to copy. */
export type Corner = readonly [texture: TrackedTexture, x?: number, y?: number];

export function copyTexture(pass: KernelPass, from: Corner, to: Corner, size: readonly number[]): void {
  pass.use(from[0], 'reads', 'copy');
  pass.use(to[0], 'writes', 'copy');
  pass.step((context) => {
    const [source, target] = [from, to].map(([{ handle }, x = 0, y = 0]) => ({
      texture: context.texture(handle),
      origin: [x, y],
    }));
    context.encoder.copyTextureToTexture(source, target, [...size]);
  });
}

/** What a picture holds now, for a kernel that blends over it: a storage texture cannot be read. */
export function addSnapshot(host: PassHost, name: string, picture: Picture): TrackedTexture {
  return addKernelPass(host, name, (pass) => {
    const copy = pass.texture(name, picture.size, picture.format);
    copyTexture(pass, [picture], [copy], picture.size);
    return copy;
  });
}

export async function readPicture(device: GPUDevice, texture: GPUTexture, into?: Uint8Array): Promise<Pixels> {
  const { width, height } = texture;
  const bytesPerRow = gridOf(width, height).rowStride * 4;
  const padded = new Uint8Array(
    await readBack(device, bytesPerRow * height, (encoder, buffer) => {
      encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, height]);
    }),
  );
  const data = into ?? new Uint8Array(width * height * 4);
  for (let row = 0; row < height; row++) {
    data.set(padded.subarray(row * bytesPerRow, row * bytesPerRow + width * 4), row * width * 4);
  }
  return { width, height, data };
}
