import { createDevice } from '@ashlar/headless';
import { PostChain, type PostProcessor, type PostTextures } from '@ashlar/post';
import { afterAll, afterEach, beforeEach, expect, onTestFinished } from 'vitest';

export type Rgba = readonly number[];
export type Painter = (x: number, y: number) => Rgba;
export type Size = readonly [number, number];

export interface Shot {
  size?: Size;
  color: Painter;
  /** The stored depth of each texel. */
  depth?: (x: number, y: number) => number;
  depthSize?: Size;
  projection?: ArrayLike<number>;
}

export function cellsOf([width, height]: Size) {
  return Array.from({ length: width * height }, (_, index) => [index % width, Math.floor(index / width)] as const);
}

export function expectClose(actual: Rgba, expected: Rgba, tolerance: number) {
  const worst = Math.max(...expected.map((value, index) => Math.abs(actual[index] - value)));
  expect(worst, `[${actual}] should be [${expected}]`).toBeLessThanOrEqual(tolerance);
}

/** A device with default limits for one test file, on which any validation error fails the test. */
export async function gpuFixture() {
  const device = await createDevice({ limits: 'default' });
  beforeEach(() => device.pushErrorScope('validation'));
  afterEach(async () => expect((await device.popErrorScope())?.message).toBeUndefined());
  afterAll(() => device.destroy());
  return toolsFor(device);
}

export function toolsFor(device: GPUDevice) {
  const { TEXTURE_BINDING, STORAGE_BINDING, COPY_SRC, COPY_DST } = GPUTextureUsage;

  function texture(size: Size, format: GPUTextureFormat, usage: number, data?: Float32Array | Uint8Array) {
    const made = device.createTexture({ size: [...size], format, usage: usage | (data ? COPY_DST : 0) });
    const bytesPerRow = (data?.byteLength ?? 0) / size[1];
    if (data) device.queue.writeTexture({ texture: made }, data, { bytesPerRow }, [...size]);
    return made;
  }

  function painted(size: Size, color: Painter) {
    const data = Float32Array.from(cellsOf(size).flatMap(([x, y]) => color(x, y)));
    return texture(size, 'rgba32float', TEXTURE_BINDING, data);
  }

  /** Of an `rgba32float` texture, or one of four bytes a texel. */
  async function read(source: GPUTexture): Promise<Painter> {
    const texelBytes = source.format === 'rgba32float' ? 16 : 4;
    const bytesPerRow = Math.ceil((source.width * texelBytes) / 256) * 256;
    const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
    const buffer = device.createBuffer({ size: bytesPerRow * source.height, usage });
    const encoder = device.createCommandEncoder();
    encoder.copyTextureToBuffer({ texture: source }, { buffer, bytesPerRow }, [source.width, source.height]);
    device.queue.submit([encoder.finish()]);
    await buffer.mapAsync(GPUMapMode.READ);
    const bytes = buffer.getMappedRange().slice(0);
    buffer.destroy();
    const View = texelBytes === 16 ? Float32Array : Uint8Array;
    return (x, y) => [...new View(bytes, y * bytesPerRow + x * texelBytes, 4)];
  }

  /** A chain, and the errors that it has reported. */
  function chainOf(...processors: PostProcessor[]) {
    const chain = new PostChain({ device });
    const errors: { code: string; message: string }[] = [];
    chain.failed.on((error) => errors.push(error));
    for (const processor of processors) chain.addPostProcessor(processor);
    onTestFinished(() => chain.dispose());
    return { chain, errors };
  }

  /** In 32-bit floats, so that results can be held to formulas. */
  function texturesOf({ size = [8, 8], color, depth, depthSize = size, projection }: Shot) {
    const depths = depth && Float32Array.from(cellsOf(depthSize), ([x, y]) => depth(x, y));
    return {
      input: painted(size, color),
      output: texture(size, 'rgba32float', STORAGE_BINDING | COPY_SRC),
      depth: depths && texture(depthSize, 'r32float', TEXTURE_BINDING, depths),
      projection,
    };
  }

  async function run(chain: PostChain, textures: PostTextures) {
    await chain.ready();
    chain.runPostProcessors(textures);
    return read(textures.output ?? textures.input);
  }

  /** Runs processors that must all work. */
  async function apply(processors: PostProcessor[], shot: Shot) {
    const { chain, errors } = chainOf(...processors);
    const result = await run(chain, texturesOf(shot));
    expect(errors).toEqual([]);
    return result;
  }

  return { device, texture, painted, read, chainOf, texturesOf, run, apply };
}
