import { AshlarError, type Signal, type Vector3Like } from '@ashlar/core';
import { disposedError } from '@ashlar/core/internal';
import type { PackedQuads } from '@ashlar/mesh';
import { QuadStore } from '@ashlar/mesh/internal';
import type { NearPlanes } from '../sight/sight.ts';
import { WorldStream } from '../stream/world-stream.ts';
import { BlockWorld } from '../world/block-world.ts';
import { Completion } from './completion.ts';
import { checkedFocus, checkedStream, checkedWorkers, type WorldMesherOptions } from './options.ts';
import { Pacer } from './pacer.ts';
import { Pipeline } from './pipeline.ts';
import { checkedSlice, type WorldSlice } from './sliced-world.ts';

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
  /** The world as far as it has been meshed. */
  readonly quads: PackedQuads;
  /** Only with the `stream` option. */
  readonly stream: WorldStream | undefined;
  /** Fires with a rising share as sections are finished, and with 1 when none is left. Later edits start it again. */
  readonly progressed: Signal<[share: number]>;
  /** A section could not be meshed, as when a model function throws. It stays as it was, and the others go on. */
  readonly failed: Signal<[error: AshlarError]>;
  readonly #completion = new Completion();
  readonly #pacer = new Pacer(
    () => this.#pipeline.step(this.#focus),
    (hasMore) => this.#report(hasMore),
  );
  readonly #pipeline: Pipeline;
  readonly #signal: AbortSignal | undefined;
  readonly #onAbort = (): void => this.dispose();
  #slice: WorldSlice | undefined;
  #focus: Vector3Like;
  #isDisposed = false;

  constructor(world: BlockWorld, options: WorldMesherOptions = {}) {
    const { ambientOcclusion = true, slice, signal } = options;
    if (!(world instanceof BlockWorld)) {
      throw new AshlarError('bad-world', `A mesher was given ${String(world)}. Pass a BlockWorld.`);
    }
    // All is checked before the pipeline starts to follow the world.
    const workers = checkedWorkers(options.workers);
    const stream = checkedStream(options.stream);
    if (slice !== undefined) checkedSlice(slice);
    this.#focus = checkedFocus(options.focus);
    const quads = new QuadStore(world.registry.atlas);
    this.stream = stream && new WorldStream(quads, stream, (nearPlanes, eye) => this.#look(nearPlanes, eye));

    const [pacer, completion, levels] = [this.#pacer, this.#completion, this.stream?.levels];
    this.#pipeline = new Pipeline({ world, quads, levels, workers, ambientOcclusion, pacer, completion });
    this.world = world;
    this.quads = quads;
    this.progressed = completion.progressed;
    this.failed = completion.failed;
    this.slice = slice;
    this.#signal = signal;
    signal?.addEventListener('abort', this.#onAbort);
    if (signal?.aborted) this.dispose();
  }

  /** Sections nearest to it are meshed first. A stream moves it to its first view's camera. */
  get focus(): Vector3Like {
    return this.#focus;
  }
  set focus(value: Vector3Like) {
    this.#focus = checkedFocus(value);
  }

  /** Only these layers are meshed, and lit, as if the rest were air. The world itself is not changed. */
  get slice(): WorldSlice | undefined {
    return this.#slice;
  }
  set slice(value: WorldSlice | undefined) {
    this.#checkAlive();
    this.#pipeline.cut(value === undefined ? undefined : checkedSlice(value));
    this.#slice = value;
    this.#pacer.wake();
  }

  /** About how many sections are still to be meshed. */
  get pendingSections(): number {
    return this.#isDisposed ? 0 : this.#pipeline.remaining;
  }

  /**
   * Resolves when `quads` shows the world as it is. Rejects, once the rest is done, if a section failed meanwhile; with
   * the code `cancelled` if the mesher is disposed of meanwhile; and with the signal's reason if that is aborted.
   */
  done(): Promise<void> {
    if (this.#isDisposed) return Promise.reject(this.#abortReasonOr(disposedError('mesher')));
    this.#pacer.wake();
    return this.#completion.wait();
  }

  /** Cancels what is left, ends the workers and stops following the world. `quads` keeps what it has. */
  dispose(): void {
    this.#isDisposed = true;
    this.#pacer.stop();
    this.#pipeline.dispose();
    this.#signal?.removeEventListener('abort', this.#onAbort);
    const cancelled = new AshlarError('cancelled', 'Meshing was cancelled. Make a new mesher to go on.');
    this.#completion.cancel(this.#abortReasonOr(cancelled));
  }

  #abortReasonOr(error: AshlarError): unknown {
    return this.#signal?.aborted ? this.#signal.reason : error;
  }

  #checkAlive(): void {
    if (this.#isDisposed) throw disposedError('mesher');
  }

  #look(nearPlanes: NearPlanes, eye: Vector3Like | undefined): void {
    this.#checkAlive();
    this.#pipeline.lookFrom(nearPlanes);
    if (eye) this.#focus = eye;
    this.#pacer.wake();
  }

  #report(hasMore: boolean): void {
    this.stream?.report();
    const pending = this.#pipeline.remaining;
    if (hasMore || pending > 0) this.#completion.advance(pending);
    else this.#completion.end();
  }
}
