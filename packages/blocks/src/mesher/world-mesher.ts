import { AshlarError, Signal, type Unsubscribe, type Vector3Like } from '@ashlar/core';
import { disposedError, toTriple } from '@ashlar/core/internal';
import type { PackedQuads } from '@ashlar/mesh';
import { type PackedSection, QuadStore, storeOf } from '@ashlar/mesh/internal';
import { defer, threads } from '#threads';
import type { Snapshot } from '../meshing/padded.ts';
import { sectionKey } from '../stream/node-tree.ts';
import { WorldStream, type WorldStreamOptions } from '../stream/world-stream.ts';
import { WorkerPool } from '../workers/worker-pool.ts';
import { BlockWorld } from '../world/block-world.ts';
import type { Place } from '../world/cells.ts';
import { Completion } from './completion.ts';
import { Schedule, type Task } from './schedule.ts';
import { checkedSlice, SlicedWorld, type WorldSlice } from './sliced-world.ts';
import { Source } from './source.ts';

/** How long the mesher works on its own thread before it lets events and frames through, in milliseconds. */
const SLICE = 6;
/** Jobs sent ahead to each worker: few for new sections, so that an edit or a moved focus does not wait behind them. */
const FRESH_DEPTH = 8;
const EDIT_DEPTH = 64;
const MAX_WORKERS = 64;

export interface WorldMesherOptions {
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
  /** Aborting it disposes of the mesher. */
  readonly signal?: AbortSignal;
}

/**
 * Keeps packed quads up with a world: lights and meshes it in the background, and then follows its edits.
 *
 * @example
 * const mesher = new WorldMesher(world, { focus: camera.position });
 * scene.add(new QuadObject(mesher.quads));
 * await mesher.done();
 */
export class WorldMesher {
  readonly world: BlockWorld;
  /** Its sections are keyed `'x,y,z'`, counted in sections, and a stream's coarser ones `'x,y,z/level'`. */
  readonly quads: PackedQuads;
  /** Only with the `stream` option. */
  readonly stream: WorldStream | undefined;
  /** Fires as sections are finished, and last with 1. */
  readonly progressed = new Signal<[share: number]>();
  /** A section could not be meshed, as when a model function throws. It stays as it was, and the others go on. */
  readonly failed: Signal<[error: AshlarError]>;
  readonly #completion = new Completion();
  readonly #schedule: Schedule;
  readonly #ambientOcclusion: boolean;
  readonly #pool: WorkerPool;
  readonly #subscriptions: Unsubscribe[] = [];
  #source: Source;
  #slice: WorldSlice | undefined;
  #sliced: SlicedWorld | undefined;
  #focus: Vector3Like = [0, 0, 0];
  #finished = 0;
  #awake = false;
  #disposed = false;

  constructor(world: BlockWorld, options: WorldMesherOptions = {}) {
    const { workers = Math.min(4, Math.max(1, threads.cores - 1)), focus = [0, 0, 0], stream, signal } = options;
    if (!(world instanceof BlockWorld)) {
      throw new AshlarError('bad-world', `A mesher was given ${String(world)}. Pass a BlockWorld.`);
    }
    if (!Number.isInteger(workers) || workers < 0 || workers > MAX_WORKERS) {
      throw new AshlarError('bad-option', `workers is ${workers}. Use a whole number from 0 to ${MAX_WORKERS}.`);
    }
    if (options.slice !== undefined) checkedSlice(options.slice);
    this.world = world;
    this.focus = focus;
    this.quads = new QuadStore(world.registry.atlas);
    this.failed = this.#completion.failed;
    this.stream = stream ? this.#openStream(stream === true ? {} : stream) : undefined;
    this.#schedule = new Schedule(world.store.sections, (place, section) => this.#put(place, section));
    this.#ambientOcclusion = options.ambientOcclusion ?? true;
    this.#source = this.#read(world);
    this.slice = options.slice;
    this.#pool = new WorkerPool(workers);
    const abort = (): void => this.dispose();
    signal?.addEventListener('abort', abort);
    this.#subscriptions.push(
      () => this.#source.dispose(),
      () => this.#sliced?.dispose(),
      () => signal?.removeEventListener('abort', abort),
    );
    if (signal?.aborted) this.dispose();
    this.#wake(queueMicrotask);
  }

  get focus(): Vector3Like {
    return this.#focus;
  }
  set focus(value: Vector3Like) {
    if (typeof value !== 'object' || !value || !toTriple(value).every(Number.isFinite)) {
      throw new AshlarError(
        'bad-option',
        `focus is ${JSON.stringify(value)}. Pass [x, y, z] or an object with x, y and z.`,
      );
    }
    this.#focus = value;
  }

  /** Only these layers are meshed, and lit, as if the rest were air. The world itself is not changed. */
  get slice(): WorldSlice | undefined {
    return this.#slice;
  }
  set slice(value: WorldSlice | undefined) {
    const layers = value === undefined ? undefined : checkedSlice(value);
    this.#checkAlive();
    this.#slice = value;
    if (!layers !== !this.#sliced) {
      this.#sliced?.dispose();
      this.#sliced = layers && new SlicedWorld(this.world, () => this.#wake(queueMicrotask));
      this.#source.dispose();
      this.#source = this.#read(this.#sliced?.world ?? this.world);
      this.#schedule.replaceBlocks(this.#source.world.store.sections);
    }
    if (layers) this.#sliced?.cut(layers);
    this.#wake(queueMicrotask);
  }

  /** About how many sections are still to be meshed. */
  get pendingSections(): number {
    const remaining = this.#schedule.remaining + this.#source.remaining + (this.#sliced?.remaining ?? 0);
    return remaining + (this.stream?.levels.remaining ?? 0);
  }

  /**
   * Resolves when `quads` shows the world as it is. Rejects, once the rest is done, if a section failed meanwhile, and
   * with the code `cancelled` if the mesher is disposed of meanwhile.
   */
  done(): Promise<void> {
    if (this.#disposed) return Promise.reject(disposedError('mesher'));
    this.#wake(queueMicrotask);
    return this.#completion.wait();
  }

  /** Cancels what is left, ends the workers and stops following the world. `quads` keeps what it has. */
  dispose(): void {
    this.#disposed = true;
    this.#pool.stop();
    for (const unsubscribe of this.#subscriptions.splice(0)) unsubscribe();
    this.#completion.end(cancelled());
  }

  #checkAlive(): void {
    if (this.#disposed) throw disposedError('mesher');
  }

  #openStream(options: WorldStreamOptions): WorldStream {
    return new WorldStream(storeOf(this.quads), options, {
      look: (nearPlanes, eye) => {
        this.#checkAlive();
        this.#source.sight?.lookFrom(nearPlanes);
        if (eye) this.#focus = eye;
        this.#wake(queueMicrotask);
      },
    });
  }

  #put(place: Place, section: PackedSection | undefined): void {
    if (this.stream) this.stream.levels.put(place, section);
    else if (section) storeOf(this.quads).set(sectionKey(place), section);
    else storeOf(this.quads).delete(sectionKey(place));
  }

  #read(world: BlockWorld): Source {
    const source = new Source(world, this.#ambientOcclusion, this.stream !== undefined, {
      wake: () => this.#wake(queueMicrotask),
      touch: (center, near) => this.#schedule.touch(center, near),
    });
    if (this.stream) source.sight?.lookFrom(this.stream.nearPlanes);
    return source;
  }

  #wake(later: (task: () => void) => void): void {
    if (this.#awake) return;
    this.#awake = true;
    later(() => this.#runSlice());
  }

  #runSlice(): void {
    const deadline = performance.now() + SLICE;
    let hasMore = false;
    try {
      while (!this.#disposed && !hasMore && this.#step()) hasMore = performance.now() > deadline;
    } finally {
      this.#awake = false;
    }
    if (this.#disposed) return;
    this.stream?.report();
    const [done, total] = [this.#finished, this.#finished + this.pendingSections];
    if (hasMore) this.#wake(defer);
    else if (done === total) {
      this.#finished = 0;
      this.#completion.end();
    }
    if (total > 0) this.progressed.emit(done / total);
  }

  /** Does one section's worth of work, if there is any that need not wait for a worker. */
  #step(): boolean {
    if (this.#sliced?.step() || this.#source.step() || this.#stepLevels()) return true;
    if (!this.#pool.hasRoom(this.#schedule.hasEdits ? EDIT_DEPTH : FRESH_DEPTH)) return false;
    const [x, y, z] = toTriple(this.focus);
    const task = this.#schedule.start({ x: Math.floor(x / 16), y: Math.floor(y / 16), z: Math.floor(z / 16) });
    if (task) this.#mesh(task);
    return task !== undefined;
  }

  #stepLevels(): boolean {
    const { sight } = this.#source;
    try {
      return !!sight && !!this.stream?.levels.step(sight, this.#schedule.remaining === 0);
    } catch (error) {
      this.#completion.report(error);
      return true;
    }
  }

  #mesh(task: Task): void {
    let snapshot: Snapshot | undefined;
    try {
      snapshot = this.#source.snapshot(task.slot);
    } catch (error) {
      this.#finish(task, () => {
        throw error;
      });
      return;
    }
    if (snapshot) this.#pool.run({ snapshot, finish: (result) => this.#finish(task, result) });
    else this.#finish(task, () => undefined);
  }

  #finish(task: Task, produce: () => PackedSection | undefined): void {
    const report = (error: unknown): void => this.#completion.report(error);
    let result: Task['result'];
    try {
      const section = produce();
      if (section) this.world.registry.tints.resolve(section.quads, section.origin);
      result = section ?? 'empty';
    } catch (error) {
      result = 'failed';
      report(error);
    }
    this.#finished++;
    this.#schedule.finish(task, result, report);
    this.#wake(defer);
  }
}

function cancelled(): AshlarError {
  return new AshlarError('cancelled', 'Meshing was cancelled. Make a new mesher to go on.');
}
