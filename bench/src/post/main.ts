import { fileURLToPath } from 'node:url';
import { createDevice } from '@ashlar/headless';
import { EFFECTS, type EffectName, PostChain, type PostTextures } from '@ashlar/post';
import { paintSpheres } from './spheres.ts';

export interface PostTime {
  /** The effects of one chain, in order. With none, it only loads, encodes and stores each pixel. */
  readonly effects: readonly EffectName[];
  /** The median of a run, from encoding to the GPU's finish. */
  readonly ms: number;
  readonly gpuBytes: number;
}

const [WIDTH, HEIGHT] = [1280, 720];

const CHAINS: readonly (readonly EffectName[])[] = [
  [],
  ...(Object.keys(EFFECTS) as EffectName[]).map((name) => [name]),
  // These three fuse into one dispatch.
  ['fog', 'aces', 'grade'],
  ['ao', 'fog', 'dof', 'bloom', 'aces', 'grade', 'fxaa'],
];

/**
 * Measures and prints each effect's time at 1280x720, from `rgba16float` and depth to `rgba8unorm`.
 *
 * @example
 * for (const { effects, ms } of await benchPost()) console.log(effects.join(), ms);
 */
export async function benchPost(runs = 7): Promise<PostTime[]> {
  const device = await createDevice();
  try {
    const textures = paintSpheres(device, WIDTH, HEIGHT);
    const times: PostTime[] = [];
    console.log(`Post-processing at ${WIDTH}x${HEIGHT}, median of ${runs} runs`);
    for (const effects of CHAINS) {
      const time = await measure(device, textures, effects, runs);
      const name = effects.join(', ') || 'no effect';
      const mebibytes = (time.gpuBytes / 2 ** 20).toFixed(1);
      console.log(`  ${name.padEnd(40)}${time.ms.toFixed(1).padStart(7)} ms${mebibytes.padStart(7)} MiB`);
      times.push(time);
    }
    return times;
  } finally {
    device.destroy();
  }
}

async function measure(
  device: GPUDevice,
  textures: PostTextures,
  effects: readonly EffectName[],
  runs: number,
): Promise<PostTime> {
  const chain = new PostChain({ device });
  for (const name of effects) chain.addPostProcessor(EFFECTS[name]());
  const times: number[] = [];
  device.pushErrorScope('validation');
  for (let run = 0; run <= runs; run++) {
    const started = performance.now();
    chain.runPostProcessors(textures);
    await device.queue.onSubmittedWorkDone();
    // The first run compiles.
    if (run > 0) times.push(performance.now() - started);
  }
  const error = await device.popErrorScope();
  if (error) throw new Error(`${effects.join(', ')}: ${error.message}`);
  const { gpuBytes } = chain;
  chain.dispose();
  return { effects, ms: times.sort((a, b) => a - b)[runs >> 1], gpuBytes };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await benchPost();
