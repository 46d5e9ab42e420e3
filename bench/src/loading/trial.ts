// One measurement, in a process of its own, so that its peak of memory is its own and nothing is warm.
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';

export interface Trial {
  readonly contender: 'ashlar' | 'deepslate';
  readonly file: string;
  /** Reads a region as a world of so many copies of it. */
  readonly copies?: number;
}

export interface TrialResult {
  /** From the start of the process to the last pixel, or to the end of the parse. */
  readonly totalMs: number;
  /** Of all threads, the software GPU's too. */
  readonly cpuMs: number;
  readonly peakBytes: number;
  /** Milliseconds by step. */
  readonly steps: Readonly<Record<string, number>>;
  /** The longest that the calling thread was kept from its timers before drawing began. */
  readonly longestTaskMs?: number;
  readonly blocks?: number;
}

const SIZE = { width: 1280, height: 720 };

const trial: Trial = JSON.parse(process.argv[2]);
const steps: Record<string, number> = {};
let lastLap = 0;

function lap(name: string): void {
  steps[name] = performance.now() - lastLap;
  lastLap = performance.now();
}

function usage(): TrialResult {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  return { totalMs: lastLap, cpuMs: (userCPUTime + systemCPUTime) / 1000, peakBytes: 1024 * maxRSS, steps };
}

/** What `ashlar render FILE` does, with its defaults. */
async function firstPicture({ file, copies }: Trial): Promise<TrialResult> {
  const { PerspectiveCamera } = await import('@ashlar/core');
  const { readModel } = await import('@ashlar/formats');
  const { createGpu } = await import('@ashlar/headless');
  const { createRenderer, Scene } = await import('@ashlar/renderer');
  const { createModel, frameObject, summarizeModel } = await import('@ashlar/stage');
  lap('start');
  const delays = monitorEventLoopDelay();
  delays.enable();
  const name = basename(file);
  const read = (): Promise<Uint8Array> => readFile(file);
  const files = Array.from({ length: copies ?? 0 }, (_, copy) => [`r.${copy % 4}.${copy >> 2}.mca`, read] as const);
  const data = await readModel(copies ? { name, files } : { name, bytes: await read() });
  lap('read');
  const model = await createModel(data);
  lap('light and mesh');
  delays.disable();
  const camera = new PerspectiveCamera();
  frameObject(camera, model, SIZE.width / SIZE.height);
  const renderer = await createRenderer({ gpu: await createGpu(), ...SIZE });
  renderer.render(new Scene().add(model), camera);
  await renderer.getPixels();
  lap('draw');
  const result = { ...usage(), longestTaskMs: delays.max / 1e6, blocks: summarizeModel(data).blocks?.count };
  renderer.dispose();
  model.dispose();
  return result;
}

/** Bytes to a tree of tags, and no further: no block is unpacked. */
async function plainParse({ file }: Trial): Promise<TrialResult> {
  const { NbtFile, NbtRegion } = await import('deepslate/nbt');
  lap('start');
  const bytes = new Uint8Array(await readFile(file));
  if (file.endsWith('.mca')) NbtRegion.read(bytes).map((chunk) => chunk.getRoot());
  else NbtFile.read(bytes);
  lap('read');
  return usage();
}

console.log(JSON.stringify(await (trial.contender === 'ashlar' ? firstPicture : plainParse)(trial)));
