import { createAshlar } from '../contenders/ashlar.ts';
import type { ContenderName, CreateContender } from '../contenders/contender.ts';
import { createThreeWebGl } from '../contenders/three-webgl.ts';
import { createThreeWebGpu } from '../contenders/three-webgpu.ts';
import { type TimedFrame, timeFrame } from '../contenders/time-frame.ts';
import { SCENES, type SceneName } from '../scenes/catalog.ts';
import { fetchAsset } from './asset-url.ts';
import { capture, createCanvas, type EncodedPicture } from './capture.ts';

export interface RaceOptions {
  readonly contenders: readonly ContenderName[];
  readonly width: number;
  readonly height: number;
  readonly frames: number;
  /** Frames drawn first and left out: they compile, upload, and let queues grow. */
  readonly warmUp: number;
}

export interface Lane {
  readonly name: ContenderName;
  readonly frames: readonly TimedFrame[];
  /** The last frame. */
  readonly picture: EncodedPicture;
  /**
   * The same on a transparent background, so that alpha tells what is covered, and without the sky, which surfaces
   * mirror in Ashlar and not under a hemisphere light. All contenders should agree on it.
   */
  readonly cutOut: EncodedPicture;
}

const FACTORIES: Record<ContenderName, CreateContender> = {
  'ashlar-compute': (shot, canvas) => createAshlar(shot, { canvas, rasterizer: 'compute' }),
  'ashlar-hardware': (shot, canvas) => createAshlar(shot, { canvas, rasterizer: 'hardware' }),
  'three-webgl': createThreeWebGl,
  'three-webgpu': createThreeWebGpu,
};

/** Every contender draws each frame before any draws the next, so that a change in the machine's load hits all alike. */
export async function race(sceneName: SceneName, options: RaceOptions): Promise<Lane[]> {
  const { width, height } = options;
  const shot = await SCENES[sceneName](fetchAsset, width / height);
  const entries = [];
  for (const name of options.contenders) {
    const canvas = createCanvas(width, height);
    entries.push({ name, canvas, contender: await FACTORIES[name](shot, canvas), frames: [] as TimedFrame[] });
  }

  for (let frame = -options.warmUp; frame < options.frames; frame++) {
    shot.pose(frame);
    // Whoever goes first changes too.
    const first = (frame + options.warmUp) % entries.length;
    for (const { contender, frames } of [...entries.slice(first), ...entries.slice(0, first)]) {
      // Canvases and three.js's per-frame updates turn over with the browser's frames.
      const timed = await timeFrame(contender, () => new Promise(requestAnimationFrame));
      if (frame >= 0) frames.push(timed);
    }
  }

  const pictures: EncodedPicture[] = [];
  for (const { canvas, contender } of entries) pictures.push(await capture(contender, canvas));
  shot.scene.background = 'transparent';
  if (!shot.bakedLight) shot.scene.sky.intensity = 0;
  const lanes: Lane[] = [];
  for (const [index, { name, canvas, contender, frames }] of entries.entries()) {
    // Water covers much of a block world, and its colour depends on where it is blended.
    if (shot.bakedLight) contender.blendLinearly?.();
    lanes.push({ name, frames, picture: pictures[index], cutOut: await capture(contender, canvas) });
    contender.dispose();
  }
  return lanes;
}
