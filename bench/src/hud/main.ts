import { BlitCompositor, BlitList } from '@ashlar/blit';
import { median } from '@ashlar/core/internal';
import { createDevice } from '@ashlar/headless';
import type { Hud } from '@ashlar/hud';
import { sampleFrames, timed } from '../timing.ts';
import { timeBuiltInScene } from './built-in-scene.ts';
import { busyHud } from './busy-hud.ts';

/** Medians, in milliseconds. */
export interface HudTimes {
  readonly blits: number;
  /** From the start of layout to the GPU's finish. */
  readonly frameMs: number;
  /** Layout, sorting into tiles and recording. */
  readonly cpuMs: number;
  /** The wait for the GPU after that. */
  readonly gpuMs: number;
}

export interface HudFigures {
  /** Everything at once. */
  readonly full: HudTimes;
  /** Without the debug overlay and the player list, which a player opens with a key. */
  readonly inPlay: HudTimes;
  /** A frame of the viewer's built-in scene, with no HUD. */
  readonly sceneMs: number;
}

const [WARM_UP_FRAMES, FRAMES] = [20, 41];

/** Measures and prints the time of the default HUD at 1280x720, laid out anew in each frame. */
export async function benchHud(): Promise<HudFigures> {
  const [device, hud] = [await createDevice(), busyHud()];
  const full = await timeHud('The full HUD', device, hud);
  hud.debug.visible = false;
  hud.screen = 'game';
  const inPlay = await timeHud('The HUD in play', device, hud);
  const sceneMs = await timeBuiltInScene(device);
  const [fullShare, playShare] = [full, inPlay].map(({ frameMs }) => ((100 * frameMs) / sceneMs).toFixed(1));
  console.log(
    `The built-in scene: ${sceneMs.toFixed(0)} ms. The full HUD is ${fullShare}% of that, and in play ${playShare}%.`,
  );
  device.destroy();
  return { full, inPlay, sceneMs };
}

async function timeHud(name: string, device: GPUDevice, hud: Hud): Promise<HudTimes> {
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.STORAGE_BINDING;
  const target = device.createTexture({ label: 'HUD target', size: [1280, 720], format: 'rgba8unorm', usage });
  const [compositor, list] = [new BlitCompositor(device), new BlitList()];
  const times = await sampleFrames(WARM_UP_FRAMES, FRAMES, async (frame) => {
    // Elements that stand still keep their image, so some must change in every frame.
    hud.debug.addFrameTime(14 + Math.sin(frame));
    hud.state.experience = { level: 27, progress: (frame + WARM_UP_FRAMES) / (FRAMES + WARM_UP_FRAMES) };
    const recorded = await timed(() => {
      list.clear();
      hud.drawOverlay(list, target);
      compositor.draw(list, target);
    });
    const finished = await timed(() => device.queue.onSubmittedWorkDone());
    return [recorded.ms + finished.ms, recorded.ms, finished.ms];
  });
  compositor.dispose();
  target.destroy();

  const [frameMs, cpuMs, gpuMs] = [0, 1, 2].map((part) => median(times.map((parts) => parts[part])));
  const parts = `${cpuMs.toFixed(1)} on the CPU, ${gpuMs.toFixed(1)} on the GPU`;
  console.log(`${name} at 1280x720, ${list.length} blits: ${frameMs.toFixed(1)} ms (${parts})`);
  return { blits: list.length, frameMs, cpuMs, gpuMs };
}
