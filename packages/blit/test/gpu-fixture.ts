import { BlitCompositor } from '@ashlar/blit';
import { createDevice } from '@ashlar/headless';
import { afterAll, afterEach, beforeEach, expect, onTestFinished, vi } from 'vitest';

/** A device with default limits for one test file, on which any validation error fails the test. */
export async function gpuFixture() {
  const device = await createDevice({ limits: 'default' });
  beforeEach(() => device.pushErrorScope('validation'));
  afterEach(async () => {
    vi.restoreAllMocks();
    expect((await device.popErrorScope())?.message).toBeUndefined();
  });
  afterAll(() => device.destroy());
  const { TEXTURE_BINDING, STORAGE_BINDING, COPY_SRC, COPY_DST } = GPUTextureUsage;

  function newCompositor() {
    const compositor = new BlitCompositor(device);
    onTestFinished(() => compositor.dispose());
    return compositor;
  }

  function textureOf(
    { width, height, data }: { width: number; height: number; data: Uint8Array | Uint16Array },
    format: GPUTextureFormat = 'rgba8unorm',
    usage = TEXTURE_BINDING | STORAGE_BINDING | COPY_SRC,
  ) {
    const texture = device.createTexture({ size: [width, height], format, usage: usage | COPY_DST });
    const bytes = format.startsWith('bgra') ? swapped(data) : data;
    device.queue.writeTexture({ texture }, bytes, { bytesPerRow: data.byteLength / height }, [width, height]);
    return texture;
  }

  /** In RGBA order, whatever the texture's. */
  async function bytesOf(texture: GPUTexture) {
    const { width, height, format } = texture;
    const rowBytes = width * (format === 'rgba16float' ? 8 : 4);
    const bytesPerRow = Math.ceil(rowBytes / 256) * 256;
    const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
    const buffer = device.createBuffer({ size: bytesPerRow * height, usage });
    const encoder = device.createCommandEncoder();
    encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, height]);
    device.queue.submit([encoder.finish()]);
    await buffer.mapAsync(GPUMapMode.READ);
    const padded = new Uint8Array(buffer.getMappedRange());
    const bytes = new Uint8Array(rowBytes * height);
    for (let y = 0; y < height; y++) bytes.set(padded.subarray(y * bytesPerRow).subarray(0, rowBytes), y * rowBytes);
    buffer.destroy();
    return format.startsWith('bgra') ? swapped(bytes) : bytes;
  }

  /** As 'rrggbbaa', row by row. */
  async function colorsOf(texture: GPUTexture) {
    return Buffer.from(await bytesOf(texture))
      .toString('hex')
      .match(/.{8}/g);
  }

  return { device, newCompositor, textureOf, bytesOf, colorsOf };
}

function swapped(data: Uint8Array | Uint16Array) {
  return Uint8Array.from(data, (_, index) => data[index % 2 === 0 ? index ^ 2 : index]);
}

/** Rows of colours such as 'ff0000ff 00ff00ff'. */
export function image(...rows: string[]) {
  const data = Uint8Array.from(Buffer.from(rows.join('').replaceAll(' ', ''), 'hex'));
  return { width: data.length / 4 / rows.length, height: rows.length, data };
}

export function plain(width: number, height: number, color = '000000ff') {
  return image(...Array(height).fill(color.repeat(width)));
}

export function failure(code: string, message: RegExp) {
  return expect.objectContaining({ name: 'AshlarError', code, message: expect.stringMatching(message) });
}
