import { type BufferHandle, RenderGraph } from '@ashlar/graph';
import { createDevice } from '@ashlar/headless';
import { afterAll, afterEach, beforeEach, expect, onTestFinished } from 'vitest';

/** A device for one test file, on which any validation error fails the test, and small passes to build graphs from. */
export async function gpuFixture(limits: 'adapter' | 'default') {
  const device = await createDevice({ limits });
  beforeEach(() => device.pushErrorScope('validation'));
  afterEach(async () => expect((await device.popErrorScope())?.message).toBeUndefined());
  afterAll(() => device.destroy());

  const code = `
    @group(0) @binding(0) var<storage, read_write> value: u32;
    @compute @workgroup_size(1) fn main() { value = value * 10u + 1u; }`;
  const appendOne = device.createComputePipeline({
    layout: 'auto',
    compute: { module: device.createShaderModule({ code }) },
  });

  function newGraph() {
    const graph = new RenderGraph(device);
    onTestFinished(() => graph.dispose());
    return graph;
  }

  function bufferOf(...words: number[]) {
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
    const buffer = device.createBuffer({ size: words.length * 4, usage });
    device.queue.writeBuffer(buffer, 0, new Uint32Array(words));
    return buffer;
  }

  async function wordsOf(buffer: GPUBuffer) {
    const staging = device.createBuffer({
      size: buffer.size,
      usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
    });
    const encoder = device.createCommandEncoder();
    encoder.copyBufferToBuffer(buffer, 0, staging, 0, buffer.size);
    device.queue.submit([encoder.finish()]);
    await staging.mapAsync(GPUMapMode.READ);
    const words = [...new Uint32Array(staging.getMappedRange())];
    staging.destroy();
    return words;
  }

  /** Appends a decimal 1 to the first word, so that 7 becomes 71. */
  function dispatchAppendOne(compute: GPUComputePassEncoder, buffer: GPUBuffer) {
    const entries = [{ binding: 0, resource: { buffer } }];
    compute.setPipeline(appendOne);
    compute.setBindGroup(0, device.createBindGroup({ layout: appendOne.getBindGroupLayout(0), entries }));
    compute.dispatchWorkgroups(1);
  }

  function addAppendOne(graph: RenderGraph, name: string, buffer: BufferHandle) {
    return graph.addPass(name, (pass) => {
      pass.record((context) => dispatchAppendOne(context.compute(), context.buffer(buffer)));
      return pass.write(buffer, 'storage');
    });
  }

  return { device, newGraph, bufferOf, wordsOf, dispatchAppendOne, addAppendOne };
}

/** Copies the first word into `to`, or into a new transient of that many bytes. */
export function addCopy(graph: RenderGraph, name: string, from: BufferHandle, to: BufferHandle | number = 4) {
  return graph.addPass(name, (pass) => {
    pass.read(from, 'copy');
    const copy = pass.write(typeof to === 'number' ? pass.createBuffer(name, { size: to }) : to, 'copy');
    pass.record((context) => context.encoder.copyBufferToBuffer(context.buffer(from), 0, context.buffer(copy), 0, 4));
    return copy;
  });
}
