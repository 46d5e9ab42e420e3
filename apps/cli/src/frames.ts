import { median } from '@ashlar/core/internal';
import type { Renderer } from '@ashlar/renderer';
import type { Shot } from './shot.ts';
import { showProgress } from './terminal.ts';

const DEGREE = Math.PI / 180;

/**
 * Draws `count` frames, each a degree further around the target. Returns the median milliseconds of all but the first,
 * which also compiles and uploads; when `timed`, a single frame is drawn twice so that there is one to measure.
 */
export async function drawFrames(renderer: Renderer, shot: Shot, count: number, timed: boolean): Promise<number> {
  const times: number[] = [];
  for (let frame = 0; frame < Math.max(count, timed ? 2 : 1); frame++) {
    const step = Math.min(frame, count - 1);
    showProgress(`Drawing frame ${step + 1} of ${count}`);
    shot.turntable.rotation.y = step * DEGREE;
    await fitBlocks(renderer, shot);
    if (frame === 0) await renderer.compile(shot.scene, shot.camera);
    times.push(await drawWholeFrame(renderer, shot));
  }
  return median(times.slice(1));
}

/** Meshes what the camera sees of a model of blocks, from where it stands now. */
export async function fitBlocks({ width, height, lodError }: Renderer, { model, camera }: Shot): Promise<void> {
  model.setViews({ camera, width, height, lodError });
  await model.mesher?.done();
}

/** A frame whose queues overflowed did less than the whole work, so its time does not count. */
async function drawWholeFrame(renderer: Renderer, { scene, camera }: Pick<Shot, 'scene' | 'camera'>): Promise<number> {
  let whole = true;
  const stop = renderer.redrawNeeded.on(() => {
    whole = false;
  });
  const started = performance.now();
  renderer.render(scene, camera);
  await renderer.sync();
  const elapsed = performance.now() - started;
  stop();
  return whole ? elapsed : drawWholeFrame(renderer, { scene, camera });
}
