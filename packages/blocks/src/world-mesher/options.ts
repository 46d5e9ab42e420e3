import { AshlarError, type ProgressOptions, type Vector3Like } from '@ashlar/core';
import { toTriple } from '@ashlar/core/internal';
import { threads } from '#threads';
import type { WorldStreamOptions } from '../stream/world-stream.ts';
import type { WorldSlice } from './sliced-world.ts';

const MAX_DEFAULT_WORKERS = 4;
const MAX_WORKERS = 64;

/** For `new WorldMesher`. Aborting the `signal` disposes of the mesher. */
export interface WorldMesherOptions extends Pick<ProgressOptions, 'signal'> {
  /** With 0, meshing runs on this thread, a few milliseconds at a time. Default: one less than the cores, 1 to 4. */
  readonly workers?: number;
  /** Sections nearest to it are meshed first. It is read as it changes, so pass `camera.position`. Default the origin. */
  readonly focus?: Vector3Like;
  /** `false` turns ambient occlusion off for every quad. Default true. */
  readonly ambientOcclusion?: boolean;
  /** Only these layers are meshed, and lit, as if the rest were air. Default: all. */
  readonly slice?: WorldSlice;
  /** Fits the quads to the cameras that `mesher.stream` is told of. Default false: they are the whole world, exactly. */
  readonly stream?: boolean | WorldStreamOptions;
}

export function checkedWorkers(workers = Math.min(MAX_DEFAULT_WORKERS, Math.max(1, threads.cores - 1))): number {
  if (Number.isInteger(workers) && workers >= 0 && workers <= MAX_WORKERS) return workers;
  throw new AshlarError('bad-option', `workers is ${workers}. Use a whole number from 0 to ${MAX_WORKERS}.`);
}

export function checkedFocus(focus: Vector3Like = [0, 0, 0]): Vector3Like {
  if (typeof focus === 'object' && focus && toTriple(focus).every(Number.isFinite)) return focus;
  throw new AshlarError(
    'bad-option',
    `focus is ${JSON.stringify(focus)}. Pass [x, y, z] or an object with x, y and z.`,
  );
}

/** Undefined for no stream. */
export function checkedStream(stream: WorldMesherOptions['stream'] = false): WorldStreamOptions | undefined {
  if (typeof stream === 'boolean') return stream ? {} : undefined;
  if (typeof stream === 'object' && stream) return stream;
  throw new AshlarError('bad-option', `stream is ${JSON.stringify(stream)}. Pass true, false or { budget }.`);
}
