import { DirectRenderPipeline, NeutralToneMapping, NoToneMapping, WebGPURenderer } from 'three/webgpu';
import { MirroredScene, threeColor } from '../peer/mirrored-scene.ts';
import type { Shot } from '../scenes/shot.ts';
import type { Contender } from './contender.ts';

export async function createThreeWebGpu(shot: Shot, canvas: HTMLCanvasElement): Promise<Contender> {
  const mirror = new MirroredScene(shot, await shot.createPeer(canvas.height), canvas.width / canvas.height);
  const renderer = await new WebGPURenderer({ canvas, antialias: false, powerPreference: 'high-performance' }).init();
  const { device } = renderer.backend as { device?: GPUDevice };
  if (!device) throw new Error("three.js's WebGPU renderer fell back to WebGL.");
  renderer.toneMapping = shot.bakedLight ? NoToneMapping : NeutralToneMapping;
  renderer.shadowMap.enabled = shot.scene.sun.castShadow;
  renderer.info.autoReset = false;
  // Tone maps in the materials, as the WebGL renderer does, which saves a half-float target and a full-screen pass.
  let pipeline: Pick<DirectRenderPipeline, 'render'> = new DirectRenderPipeline(renderer);
  return {
    draw() {
      const { background } = shot.scene;
      // The clear colour reaches the canvas as it is, so it must be encoded already.
      if (background === 'transparent') renderer.setClearColor(0, 0);
      else renderer.setClearColor(threeColor(background).convertLinearToSRGB(), 1);
      renderer.info.reset();
      mirror.follow();
      pipeline.render(mirror.scene, mirror.camera);
    },
    finish: () => device.queue.onSubmittedWorkDone(),
    inspect: async () => ({
      triangles: renderer.info.render.triangles,
      gpuBytes: renderer.info.memory.total,
      passes: {},
      adapter: device.adapterInfo.description || device.adapterInfo.vendor,
    }),
    blendLinearly() {
      pipeline = renderer;
    },
    dispose: () => void renderer.dispose(),
  };
}
