import { BlitCompositor } from '@ashlar/blit';
import { createDevice } from '@ashlar/headless';
import { afterAll, afterEach, beforeEach, expect } from 'vitest';

export const device = await createDevice({ limits: 'default' });
export const compositor = new BlitCompositor(device);

beforeEach(() => device.pushErrorScope('validation'));
afterEach(async () => expect(await device.popErrorScope()).toBeNull());
afterAll(() => device.destroy());

/** Clear, unless there is `data`. */
export function textureOf({ width, height, data = new Uint8Array(4 * width * height) }) {
  const { TEXTURE_BINDING, STORAGE_BINDING, COPY_SRC, COPY_DST } = GPUTextureUsage;
  const usage = TEXTURE_BINDING | STORAGE_BINDING | COPY_SRC | COPY_DST;
  const texture = device.createTexture({ size: [width, height], format: 'rgba8unorm', usage });
  device.queue.writeTexture({ texture }, data, { bytesPerRow: 4 * width }, texture);
  return texture;
}

/** Of a texture whose width is a multiple of 64, which it then destroys. */
export async function bytesOf(texture: GPUTexture) {
  const size = 4 * texture.width * texture.height;
  const buffer = device.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  const encoder = device.createCommandEncoder();
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow: 4 * texture.width }, texture);
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  const bytes = Buffer.from(buffer.getMappedRange().slice(0));
  for (const resource of [buffer, texture]) resource.destroy();
  return bytes;
}
