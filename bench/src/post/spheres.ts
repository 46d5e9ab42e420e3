import { PerspectiveCamera } from '@ashlar/core';
import type { PostTextures } from '@ashlar/post';

const camera = new PerspectiveCamera();

const CODE = `
  @group(0) @binding(0) var color: texture_storage_2d<rgba16float, write>;
  @group(0) @binding(1) var depth: texture_storage_2d<r32float, write>;

  @compute @workgroup_size(8, 8)
  fn main(@builtin(global_invocation_id) id: vec3u) {
    let cell = vec2f(id.xy / 80u);
    let offset = (vec2f(id.xy % 80u) - 39.5) / 36.0;
    let bulge = sqrt(max(1.0 - dot(offset, offset), 0.0));
    let tint = fract((cell.x + 17.0 * cell.y) * vec3(0.618, 0.414, 0.732));
    let sphere = tint * (0.2 + bulge) + 6.0 * pow(bulge, 64.0);
    textureStore(color, id.xy, vec4(select(vec3(0.05), sphere, bulge > 0.0), 1.0));
    textureStore(depth, id.xy, vec4(${camera.near} / (12.0 - f32(id.y) / 80.0 - 0.5 * bulge)));
  }`;

/** A slope covered in shiny spheres: outlines, creases and highlights everywhere, and no empty pixel. */
export function paintSpheres(device: GPUDevice, width: number, height: number): PostTextures {
  const usage = GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.TEXTURE_BINDING;
  const [input, depth, output] = (['rgba16float', 'r32float', 'rgba8unorm'] as const).map((format) =>
    device.createTexture({ label: format, size: [width, height], format, usage }),
  );
  const pipeline = device.createComputePipeline({
    layout: 'auto',
    compute: { module: device.createShaderModule({ code: CODE }) },
  });
  const entries = [input, depth].map((texture, binding) => ({ binding, resource: texture.createView() }));
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(Math.ceil(width / 8), Math.ceil(height / 8));
  pass.end();
  device.queue.submit([encoder.finish()]);
  return { input, depth, output, projection: camera.getProjectionMatrix(width / height) };
}
