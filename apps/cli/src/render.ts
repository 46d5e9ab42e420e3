import { Object3D, PerspectiveCamera } from '@ashlar/core';
import { createGpu, encodePng } from '@ashlar/headless';
import { EFFECTS } from '@ashlar/post';
import { createRenderer, type Renderer, Scene } from '@ashlar/renderer';
import { createModel, frameObject, type Model } from '@ashlar/stage';
import { concerning } from './failure.ts';
import { drawFrames, type Shot } from './frames.ts';
import { loadModelFile } from './model-file.ts';
import { checkNotResource, checkOutput, writeOutput } from './output-file.ts';
import { openPacks } from './pack-files.ts';
import type { RenderFlags } from './render-flags.ts';
import { endProgress, printJson, showProgress, warn } from './terminal.ts';

/** `ashlar render` */
export async function render(file: string, flags: RenderFlags): Promise<void> {
  await checkOutput(flags.output, file);
  const started = performance.now();
  const packs = await openPacks(flags.pack);
  const modelFile = await loadModelFile(file, flags);
  await checkNotResource(flags.output, modelFile);
  warn(file, modelFile.data.warnings);
  if (flags.pack && !modelFile.data.blocks?.states.some(({ key, cube }) => !cube && key !== 'air')) {
    warn(file, ["It has none of the game's blocks, so --pack has no effect."]);
  }
  if (flags.post && flags.view !== 'color') warn(file, [`--post has no effect with --view ${flags.view}.`]);

  const { pixels, report } = await concerning(file, async () => {
    const onProgress = (share: number): void => showProgress(`Preparing ${file}: ${Math.floor(100 * share)}%`);
    const budget = flags.blockMemory * 2 ** 20;
    const model = await createModel(modelFile.data, { packs, onProgress, stream: { budget } });
    warn(file, model.warnings);
    const stream = model.mesher?.stream;
    // Only the frame that is saved matters, and that is reported below.
    stream?.limited.on(() => {});
    if (flags.time !== undefined) showTime(model, flags.time, file);
    const shot = setUpShot(model, flags);
    const loadMs = performance.now() - started;
    const renderer = await startRenderer(flags);
    try {
      const frameMs = await drawFrames(renderer, shot, flags.frames, flags.json ?? false);
      if (stream?.shortfall) warn(file, [`${stream.shortfall.message} Raise --block-memory.`]);
      const pixels = await renderer.getPixels();
      const { triangles, gpuBytes, passes, adapter } = await renderer.getStats();
      return { pixels, report: { frameMs, loadMs, triangles, gpuBytes, passes, adapter } };
    } finally {
      renderer.dispose();
      model.dispose();
    }
  });

  await writeOutput(flags.output, encodePng(pixels));
  endProgress();
  if (flags.json) printJson(report);
}

/** A still model looks the same at any time, so one command line serves a mixed folder. */
function showTime({ playback }: Model, time: number, file: string): void {
  if (playback.clips.length > 0) playback.seek(time);
  else warn(file, ['It has no animation, so --time has no effect.']);
}

function setUpShot(model: Model, { size, eye, target, fov, near, background, sun, shadows }: RenderFlags): Shot {
  const scene = new Scene().add(model);
  if (background) scene.background = background;
  if (sun) scene.sun.direction.copy(sun);
  scene.sun.castShadow = shadows;

  const camera = new PerspectiveCamera({ fov });
  const centre = frameObject(camera, model, size.width / size.height, { eye, target });
  camera.near = near ?? camera.near;

  const turntable = new Object3D().add(camera);
  turntable.position.copy(centre);
  camera.position.copy(camera.position.toArray().map((value, axis) => value - centre[axis]));
  return { scene, camera, model, turntable };
}

async function startRenderer({ size, rasterizer, view, aa, lodError, post = [] }: RenderFlags): Promise<Renderer> {
  showProgress('Starting WebGPU');
  const renderer = await createRenderer({
    gpu: await createGpu(),
    ...size,
    rasterizer,
    view,
    samplingMode: aa,
    lodError,
  });
  for (const name of post) renderer.frameBuffer.addPostProcessor(EFFECTS[name]());
  return renderer;
}
