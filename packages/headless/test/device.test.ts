import { createDevice, createGpu } from '@ashlar/headless';
import { expect, test } from 'vitest';

test('there is one GPU, and finding it leaves the environment as it was', async () => {
  const before = { ...process.env };
  const [first, second] = await Promise.all([createGpu(), createGpu()]);
  expect(first).toBe(second);
  expect({ ...process.env }).toEqual(before);
});

test('a device runs a compute shader', async () => {
  const device = await createDevice();
  const code = `
    @group(0) @binding(0) var<storage, read_write> squares: array<u32>;
    @compute @workgroup_size(4) fn main(@builtin(local_invocation_index) i: u32) { squares[i] = i * i; }`;
  const pipeline = device.createComputePipeline({
    layout: 'auto',
    compute: { module: device.createShaderModule({ code }) },
  });
  const squares = device.createBuffer({ size: 16, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC });
  const copy = device.createBuffer({ size: 16, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  const entries = [{ binding: 0, resource: { buffer: squares } }];
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(1);
  pass.end();
  encoder.copyBufferToBuffer(squares, 0, copy, 0, 16);
  device.queue.submit([encoder.finish()]);
  await copy.mapAsync(GPUMapMode.READ);
  expect([...new Uint32Array(copy.getMappedRange())]).toEqual([0, 1, 4, 9]);
});

test("limits are the adapter's unless the defaults are asked for", async () => {
  const adapter = await (await createGpu()).requestAdapter({ powerPreference: 'high-performance' });
  const [roomy, plain] = [await createDevice(), await createDevice({ limits: 'default' })];
  expect(roomy.limits.maxStorageBufferBindingSize).toBe(adapter?.limits.maxStorageBufferBindingSize);
  expect(plain.limits.maxStorageBufferBindingSize).toBe(128 * 2 ** 20);
});

test('a wait that fails still rejects', async () => {
  const device = await createDevice();
  const buffer = device.createBuffer({ size: 16, usage: GPUBufferUsage.STORAGE });
  device.pushErrorScope('validation');
  await expect(buffer.mapAsync(GPUMapMode.READ)).rejects.toThrow();
  expect(await device.popErrorScope()).toBeInstanceOf(GPUValidationError);
});
