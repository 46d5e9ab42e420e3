import { report } from '@ashlar/core/internal';
import { Frame, type FrameOwner, type Submission } from '../frame/frame.ts';
import type { DrawCommand } from '../frame-buffer/commands.ts';
import { PostProcessors } from '../frame-buffer/post-processors.ts';
import type { RenderTarget } from '../frame-buffer/render-target.ts';
import type { Hooks } from '../hooks.ts';
import { configureCanvas } from '../output/present.ts';
import type { TargetTextures } from '../resident/targets.ts';
import type { DeviceKeeper } from './device-keeper.ts';
import { TargetCopies } from './target-copies.ts';

type ExecutorOptions = Pick<FrameOwner, 'canvas' | 'initialQueueCapacity'>;

/** Carries out commands on whichever device the renderer has now. */
export class Executor {
  readonly keeper: DeviceKeeper;
  readonly hooks: Hooks;
  readonly post: PostProcessors;
  readonly copies = new TargetCopies();
  /** True inside `run`, from where listeners are called. */
  isDrawing = false;
  readonly #options: ExecutorOptions;
  #frame: Frame | undefined;

  constructor(keeper: DeviceKeeper, hooks: Hooks, options: ExecutorOptions) {
    this.keeper = keeper;
    this.hooks = hooks;
    this.#options = options;
    this.post = new PostProcessors((chain) => {
      chain.device = keeper.device;
      chain.failed.on((error) => report(hooks.failed, error));
      chain.redrawNeeded.on(() => this.isDrawing || keeper.isDisposed || hooks.redrawNeeded.emit());
    });
  }

  /** Made when it is needed. Straight after memory has run out there may be none for it either, and so on without end. */
  get frame(): Frame {
    this.#frame ??= this.#watched(() => this.#createFrame());
    return this.#frame;
  }

  /** Runs work that calls `capture` and `send`, unless there is no device just now. */
  run(work: () => void): void {
    this.#whileDrawing(() => this.keeper.submit(work));
  }

  /** Runs a drawing's events, and uploads its scene as it is then. */
  capture(command: DrawCommand): void {
    const dispatched = this.hooks.dispatch(command, this.frame.graph);
    // A listener may have disposed of the renderer.
    this.keeper.checkAlive();
    this.frame.capture(command, dispatched, this.hooks.shadowHelpers);
  }

  /** Its drawings must have been captured. */
  send(submission: Submission): void {
    const { keeper, copies, frame } = this;
    this.post.start();
    copies.noteWrites(submission);
    for (const saving of copies.saveResting(keeper.device, frame.residency.targets)) keeper.background(saving);
    frame.submit(submission);
  }

  textureOf(target: RenderTarget): TargetTextures {
    return this.#watched(() => this.frame.residency.targets.get(target));
  }

  /** Refuses reads until the next submission. */
  forget(): void {
    this.#frame?.forget();
  }

  /** Frees all that it has on the GPU. The next drawing starts with nothing. */
  release(): void {
    this.#frame?.dispose();
    this.#frame = undefined;
    this.#whileDrawing(() => {
      if (this.post.chain) this.post.chain.device = undefined;
    });
  }

  dispose(): void {
    if (this.keeper.isDisposed) return;
    for (const helper of [...this.hooks.shadowHelpers]) helper.dispose();
    for (const owner of [this.keeper, this.post, this.#frame]) owner?.dispose();
    this.#options.canvas?.unconfigure();
  }

  /** For work that makes GPU objects, inside `run` or not. */
  #watched<Value>(work: () => Value): Value {
    this.keeper.checkAlive();
    return this.isDrawing ? work() : this.#whileDrawing(() => this.keeper.watched(work));
  }

  #whileDrawing<Value>(work: () => Value): Value {
    this.isDrawing = true;
    try {
      return work();
    } finally {
      this.isDrawing = false;
    }
  }

  #createFrame(): Frame {
    const { keeper, hooks, post } = this;
    const { device } = keeper;
    if (this.#options.canvas) configureCanvas(this.#options.canvas, device);
    if (post.chain) post.chain.device = device;
    const frame = new Frame({
      ...this.#options,
      device,
      post,
      guard: hooks.guard,
      background: (work) => keeper.background(work),
      onFailure: (error) => report(hooks.failed, error),
      onOutdated: () => hooks.redrawNeeded.emit(),
      onOverflow: (overflow) => {
        hooks.overflowed.emit(overflow);
        hooks.redrawNeeded.emit();
      },
    });
    frame.residency.targets.created.on((target, textures) => this.copies.restore(device, target, textures));
    return frame;
  }
}
