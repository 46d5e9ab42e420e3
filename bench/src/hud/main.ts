import { fileURLToPath } from 'node:url';
import { BlitCompositor, BlitList } from '@ashlar/blit';
import { createDevice } from '@ashlar/headless';
import { median, timed } from '../meshing/timing.ts';
import { busyHud } from './busy-hud.ts';

/** Medians, in milliseconds. */
export interface HudFigures {
  readonly blits: number;
  /** From the start of layout to the GPU's finish. */
  readonly frameMs: number;
  /** Layout, sorting into tiles and recording. */
  readonly cpuMs: number;
  /** The wait for the GPU after that. */
  readonly gpuMs: number;
}

const WARM_UP_FRAMES = 20;

/**
 * Measures and prints the time of the full default HUD at 1280x720, laid out anew in each frame.
 *
 * @example
 * const share = (await benchHud()).frameMs / sceneFrameMs;
 */
export async function benchHud(frames = 41): Promise<HudFigures> {
  const device = await createDevice();
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.STORAGE_BINDING;
  const target = device.createTexture({ label: 'HUD target', size: [1280, 720], format: 'rgba8unorm', usage });
  const [hud, compositor, list] = [busyHud(), new BlitCompositor(device), new BlitList()];
  const [cpu, gpu]: number[][] = [[], []];
  for (let frame = -WARM_UP_FRAMES; frame < frames; frame++) {
    const recorded = await timed(() => {
      list.clear();
      hud.drawOverlay(list, target);
      compositor.draw(list, target);
    });
    const finished = await timed(() => device.queue.onSubmittedWorkDone());
    if (frame < 0) continue;
    cpu.push(recorded.ms);
    gpu.push(finished.ms);
  }
  compositor.dispose();
  device.destroy();

  const [frameMs, cpuMs, gpuMs] = [cpu.map((ms, frame) => ms + gpu[frame]), cpu, gpu].map(median);
  const parts = `${cpuMs.toFixed(1)} on the CPU, ${gpuMs.toFixed(1)} on the GPU`;
  console.log(`The full HUD at 1280x720, ${list.length} blits: ${frameMs.toFixed(1)} ms (${parts})`);
  return { blits: list.length, frameMs, cpuMs, gpuMs };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await benchHud();
