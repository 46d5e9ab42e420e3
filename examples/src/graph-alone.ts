// The graph schedules anyone's passes. It makes the two textures here, gives them their usage, and swaps them.
import { requestDevice } from '@ashlar/core';
import { RenderGraph } from '@ashlar/graph';

const device = await requestDevice();
const canvas = document.querySelector('canvas') as HTMLCanvasElement;
const output = canvas.getContext('webgpu') as GPUCanvasContext;
output.configure({ device, format: 'rgba8unorm', usage: GPUTextureUsage.COPY_DST });
const size = [canvas.width, canvas.height] as const;

const code = `
  @group(0) @binding(0) var previous: texture_2d<f32>;
  @group(0) @binding(1) var current: texture_storage_2d<rgba8unorm, write>;

  // Each frame is the last one, turned, enlarged and cooled, with five embers drawn on it.
  @compute @workgroup_size(8, 8) fn main(@builtin(global_invocation_id) id: vec3u) {
    let size = vec2f(textureDimensions(current));
    let at = vec2f(id.xy) + 0.5 - size / 2;
    let before = textureLoad(previous, vec2i(mat2x2f(0.95, 0.09, -0.09, 0.95) * at + size / 2), 0).rgb;
    let ember = abs(length(at) / size.y - 0.08) < 0.015 && cos(5 * atan2(at.y, at.x)) > 0.6;
    textureStore(current, id.xy, vec4(select(before * vec3(0.98, 0.94, 0.85), vec3(1), ember), 1));
  }`;
const pipeline = device.createComputePipeline({
  layout: 'auto',
  compute: { module: device.createShaderModule({ code }) },
});

const graph = new RenderGraph(device);
const { previous, current } = graph.historyTexture('trails', { size, format: 'rgba8unorm' });

const trails = graph.addPass('swirl', (pass) => {
  const handles = [pass.read(previous, 'sampled'), pass.write(current, 'storage')];
  pass.record((context) => {
    const entries = handles.map((handle, binding) => ({ binding, resource: context.view(handle) }));
    const compute = context.compute();
    compute.setPipeline(pipeline);
    compute.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
    compute.dispatchWorkgroups(Math.ceil(size[0] / 8), Math.ceil(size[1] / 8));
  });
  return handles[1];
});

const screen = graph.importTexture('screen', () => output.getCurrentTexture());
graph.addPass('show', (pass) => {
  pass.read(trails, 'copy');
  pass.write(screen, 'copy');
  pass.record((context) => {
    const [from, to] = [trails, screen].map((handle) => ({ texture: context.texture(handle) }));
    context.encoder.copyTextureToTexture(from, to, size);
  });
});

requestAnimationFrame(async function frame() {
  graph.execute();
  await device.queue.onSubmittedWorkDone();
  requestAnimationFrame(frame);
});
