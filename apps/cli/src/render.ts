import { type ModelData, Object3D, PerspectiveCamera, type Pixels } from '@ashlar/core';
import type { Pack } from '@ashlar/formats';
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
import { warmUp } from './warm-up.ts';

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
    const renderer = await startRenderer(flags);
    try {
      const [model] = await Promise.all([
        prepare(file, modelFile.data, packs, flags),
        warmUp(renderer, modelFile.data, flags.shadows),
      ]);
      return await photograph(file, model, renderer, flags, started).finally(() => model.dispose());
    } finally {
      renderer.dispose();
    }
  });

  await writeOutput(flags.output, encodePng(pixels));
  endProgress();
  if (flags.json) printJson(report);
}

async function prepare(file: string, data: ModelData, packs: readonly Pack[], flags: RenderFlags): Promise<Model> {
  const model = await createModel(data, {
    packs,
    onProgress: (share) => showProgress(`Preparing ${file}: ${Math.floor(100 * share)}%`),
    stream: { budget: flags.blockMemory * 2 ** 20 },
    detail: flags.lodError > 0,
  });
  warn(file, model.warnings);
  return model;
}

/** `started` is when loading began. */
async function photograph(
  file: string,
  model: Model,
  renderer: Renderer,
  flags: RenderFlags,
  started: number,
): Promise<{ pixels: Pixels; report: object }> {
  const stream = model.mesher?.stream;
  // Only the frame that is saved matters, and that is reported below.
  stream?.limited.on(() => {});
  if (flags.time !== undefined) showTime(model, flags.time, file);
  const shot = setUpShot(model, flags);
  const loadMs = performance.now() - started;
  const frameMs = await drawFrames(renderer, shot, flags.frames, flags.json ?? false);
  if (stream?.shortfall) warn(file, [`${stream.shortfall.message} Raise --block-memory.`]);
  const pixels = await renderer.getPixels();
  const { triangles, gpuBytes, passes, adapter } = await renderer.getStats();
  return { pixels, report: { frameMs, loadMs, triangles, gpuBytes, passes, adapter } };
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
