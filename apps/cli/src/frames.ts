import type { Camera, Object3D } from '@ashlar/core';
import { median } from '@ashlar/core/internal';
import type { Renderer, Scene } from '@ashlar/renderer';
import type { Model } from '@ashlar/stage';
import { showProgress } from './terminal.ts';

export interface Shot {
  readonly scene: Scene;
  readonly camera: Camera;
  readonly model: Model;
  /** Stands at the target and carries the camera. */
  readonly turntable: Object3D;
}

const DEGREE = Math.PI / 180;

/**
 * Draws `count` frames, each a degree further around the target. Returns the median milliseconds of all but the first,
 * which also compiles and uploads; when `timed`, a single frame is drawn twice so that there is one to measure.
 */
export async function drawFrames(renderer: Renderer, shot: Shot, count: number, timed: boolean): Promise<number> {
  const { width, height, lodError } = renderer;
  const times: number[] = [];
  for (let frame = 0; frame < Math.max(count, timed ? 2 : 1); frame++) {
    const step = Math.min(frame, count - 1);
    showProgress(`Drawing frame ${step + 1} of ${count}`);
    shot.turntable.rotation.y = step * DEGREE;
    shot.model.setViews({ camera: shot.camera, width, height, lodError });
    await shot.model.mesher?.done();
    if (frame === 0) await renderer.compile(shot.scene, shot.camera);
    times.push(await drawWholeFrame(renderer, shot));
  }
  return median(times.slice(1));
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
