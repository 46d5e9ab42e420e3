import type { ModelData, Pixels } from '@ashlar/core';
import type { Pack } from '@ashlar/formats';
import { createGpu, encodePng } from '@ashlar/headless';
import { EFFECTS } from '@ashlar/post';
import { createRenderer, type FrameStats, type Renderer } from '@ashlar/renderer';
import { createModel, type Model } from '@ashlar/stage';
import { compileAhead, isOfTheGame } from '@ashlar/stage/internal';
import { concerning } from './failure.ts';
import { drawFrames, fitBlocks } from './frames.ts';
import { loadModelFile } from './model-file.ts';
import { checkNotResource, checkOutput, PICTURE, writeOutput } from './output-file.ts';
import { openPacks } from './pack-files.ts';
import type { RenderFlags } from './render-flags.ts';
import { type Shot, setUpShot } from './shot.ts';
import { Stopwatch } from './stopwatch.ts';
import { endProgress, printJson, progressOf, showProgress, warn } from './terminal.ts';

interface Photograph {
  readonly pixels: Pixels;
  readonly frameMs: number;
  readonly stats: FrameStats;
}

/** `ashlar render` */
export async function render(file: string, flags: RenderFlags, device?: GPUDevice): Promise<void> {
  const loading = new Stopwatch();
  await checkOutput(flags.output, file, PICTURE);
  const packs = await loading.time(() => openPacks(flags.pack));
  const modelFile = await loading.time(() => loadModelFile(file, flags));
  const { data } = modelFile;
  await checkNotResource(flags.output, modelFile);
  warn(file, data.warnings);
  if (flags.pack && !isOfTheGame(data.blocks))
    warn(file, ["It has none of the game's blocks, so --pack has no effect."]);
  if (flags.post && flags.view !== 'color') warn(file, [`--post has no effect with --view ${flags.view}.`]);

  const { pixels, frameMs, stats } = await concerning(file, async () => {
    const renderer = await startRenderer(flags, device);
    // A lack of memory is also thrown.
    renderer.failed.on(({ code, message }) => code === 'out-of-memory' || warn(file, [message]));
    let model: Model | undefined;
    try {
      const compiled = compileAhead(renderer, data, flags);
      model = await loading.time(() => prepare(file, data, packs, flags));
      const shot = setUpShot(model, flags);
      await loading.time(() => fitBlocks(renderer, shot));
      await compiled;
      return await photograph(file, renderer, shot, flags);
    } finally {
      model?.dispose();
      renderer.dispose();
    }
  });

  await writeOutput(flags.output, encodePng(pixels));
  endProgress();
  const { triangles, gpuBytes, passes, adapter } = stats;
  if (flags.json) printJson({ frameMs, loadMs: loading.milliseconds, triangles, gpuBytes, passes, adapter });
}

async function startRenderer(flags: RenderFlags, device: GPUDevice | undefined): Promise<Renderer> {
  const { size, rasterizer, view, aa: samplingMode, lodError, post = [] } = flags;
  showProgress('Starting WebGPU');
  const gpu = await createGpu();
  const renderer = await createRenderer({ gpu, device, ...size, rasterizer, view, samplingMode, lodError });
  for (const name of post) renderer.frameBuffer.addPostProcessor(EFFECTS[name]());
  return renderer;
}

async function prepare(file: string, data: ModelData, packs: readonly Pack[], flags: RenderFlags): Promise<Model> {
  const model = await createModel(data, {
    packs,
    onProgress: progressOf(`Preparing ${file}`),
    stream: { budget: flags.blockMemory * 2 ** 20 },
    detail: flags.lodError > 0,
  });
  warn(file, model.warnings);
  // Only the frame that is saved matters, and `photograph` reports on that.
  model.mesher?.stream?.limited.on(() => {});
  if (flags.time !== undefined) showTime(model, flags.time, file);
  return model;
}

/** A still model looks the same at any time, so one command line serves a mixed folder. */
function showTime({ playback }: Model, time: number, file: string): void {
  if (playback.clips.length > 0) playback.seek(time);
  else warn(file, ['It has no animation, so --time has no effect.']);
}

async function photograph(file: string, renderer: Renderer, shot: Shot, flags: RenderFlags): Promise<Photograph> {
  const frameMs = await drawFrames(renderer, shot, flags.frames, flags.json ?? false);
  const shortfall = shot.model.mesher?.stream?.shortfall;
  if (shortfall) warn(file, [`${shortfall.message} Raise --block-memory.`]);
  return { pixels: await renderer.getPixels(), frameMs, stats: await renderer.getStats() };
}
