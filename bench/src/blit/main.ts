import { BlitCompositor, BlitList, type BlitOptions } from '@ashlar/blit';
import type { Pixels } from '@ashlar/core';
import { median } from '@ashlar/core/internal';
import { createDevice } from '@ashlar/headless';
import { seededRandom } from '../random.ts';
import { sampleFrames, timed } from '../timing.ts';

/** Medians, in milliseconds. */
export interface BlitFigures {
  readonly blits: number;
  /** From clearing the list to the GPU's finish. */
  readonly frameMs: number;
  /** The part of that spent on the CPU: filling the list, sorting it into tiles and recording. */
  readonly cpuMs: number;
}

const [WIDTH, HEIGHT] = [1280, 720];
const SPRITE_SIZE = 16;
const BLITS = 10_000;
const [WARM_UP_FRAMES, FRAMES] = [3, 9];

const KINDS: readonly BlitOptions[] = [
  {},
  { mode: 'opaque' },
  { mode: 'keyed', flipX: true },
  { transValue: 2 },
  { additive: true },
  { tint: 0xffff8040 },
  { width: 24, height: 24 },
  { width: 8, height: 8 },
];

/** Measures and prints the time of 16x16 sprites from 32 images, in mixed modes and sizes, strewn over 1280x720. */
export async function benchBlits(): Promise<BlitFigures> {
  const random = seededRandom(1);
  const sprites = Array.from({ length: 32 }, (): Pixels => {
    const data = Uint8Array.from({ length: 4 * SPRITE_SIZE ** 2 }, () => 256 * random());
    return { width: SPRITE_SIZE, height: SPRITE_SIZE, data };
  });
  const placed = Array.from({ length: BLITS }, (_, index) => ({
    x: Math.floor(random() * (WIDTH - SPRITE_SIZE)),
    y: Math.floor(random() * (HEIGHT - SPRITE_SIZE)),
    ...KINDS[index % KINDS.length],
  }));

  const device = await createDevice();
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.STORAGE_BINDING;
  const target = device.createTexture({ label: 'blit target', size: [WIDTH, HEIGHT], format: 'rgba8unorm', usage });
  const [compositor, list] = [new BlitCompositor(device), new BlitList()];
  const drawFrame = async (): Promise<number> => {
    const { ms } = await timed(() => {
      list.clear();
      for (const [index, options] of placed.entries()) list.blit(sprites[index % sprites.length], options);
      compositor.draw(list, target);
    });
    await device.queue.onSubmittedWorkDone();
    return ms;
  };
  const times = await sampleFrames(WARM_UP_FRAMES, FRAMES, () => timed(drawFrame));
  compositor.dispose();
  device.destroy();

  const [frameMs, cpuMs] = [median(times.map(({ ms }) => ms)), median(times.map(({ result }) => result))];
  console.log(`${BLITS} blits at ${WIDTH}x${HEIGHT}: ${frameMs.toFixed(1)} ms, ${cpuMs.toFixed(1)} of them on the CPU`);
  return { blits: BLITS, frameMs, cpuMs };
}
