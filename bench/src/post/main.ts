import { median } from '@ashlar/core/internal';
import { createDevice } from '@ashlar/headless';
import { EFFECTS, type EffectName, PostChain, type PostTextures } from '@ashlar/post';
import { sampleFrames, timed } from '../timing.ts';
import { paintSpheres } from './spheres.ts';

export interface PostTime {
  /** The effects of one chain, in order. With none, it only loads, encodes and stores each pixel. */
  readonly effects: readonly EffectName[];
  /** The median of a run, from encoding to the GPU's finish. */
  readonly ms: number;
  readonly gpuBytes: number;
}

const [WIDTH, HEIGHT] = [1280, 720];
const RUNS = 7;

const CHAINS: readonly (readonly EffectName[])[] = [
  [],
  ...(Object.keys(EFFECTS) as EffectName[]).map((name) => [name]),
  // These three fuse into one dispatch.
  ['fog', 'aces', 'grade'],
  ['ao', 'fog', 'dof', 'bloom', 'aces', 'grade', 'fxaa'],
];

/** Measures and prints each effect's time at 1280x720, from `rgba16float` and depth to `rgba8unorm`. */
export async function benchPost(): Promise<PostTime[]> {
  const device = await createDevice();
  try {
    const textures = paintSpheres(device, WIDTH, HEIGHT);
    const times: PostTime[] = [];
    console.log(`Post-processing at ${WIDTH}x${HEIGHT}, median of ${RUNS} runs`);
    for (const effects of CHAINS) {
      const time = await measure(device, textures, effects);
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

async function measure(device: GPUDevice, textures: PostTextures, effects: readonly EffectName[]): Promise<PostTime> {
  const chain = new PostChain({ device });
  for (const name of effects) chain.addPostProcessor(EFFECTS[name]());
  device.pushErrorScope('validation');
  // One run goes first, and compiles.
  const times = await sampleFrames(1, RUNS, () =>
    timed(() => {
      chain.runPostProcessors(textures);
      return device.queue.onSubmittedWorkDone();
    }),
  );
  const error = await device.popErrorScope();
  if (error) throw new Error(`${effects.join(', ')}: ${error.message}`);
  const { gpuBytes } = chain;
  chain.dispose();
  return { effects, ms: median(times.map(({ ms }) => ms)), gpuBytes };
}
