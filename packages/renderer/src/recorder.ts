import { BlitList } from '@ashlar/blit';
import { AshlarError, type Pixels, Signal } from '@ashlar/core';
import { report } from '@ashlar/core/internal';
import type { DeviceKeeper } from './device-keeper.ts';
import { createGuard } from './events/guard.ts';
import { createWorldRenderEvents } from './events/world-render-events.ts';
import { Backlog } from './features/backlog.ts';
import { FeaturesMissing, features, loadFeatures } from './features/load.ts';
import { Frame, type Submission } from './frame/frame.ts';
import type { Picked } from './frame/pick.ts';
import type { Overflow, QueueReport } from './frame/queues.ts';
import { checkedSettings, type Settings } from './frame/settings.ts';
import { poseOf } from './frame/viewpoint.ts';
import {
  type BlitCommand,
  type Command,
  type DrawCommand,
  placePost,
  type TargetArea,
} from './frame-buffer/commands.ts';
import { Painting } from './frame-buffer/painting.ts';
import { PostProcessors } from './frame-buffer/post-processors.ts';
import type { RenderTarget } from './frame-buffer/render-target.ts';
import { configureCanvas } from './output/present.ts';
import type { TargetTextures } from './resident/targets.ts';
import type { Scene } from './scene/scene.ts';
import type { ShadowHelper } from './shadow/shadow-helper.ts';

/** Commands of different kinds or surfaces in one frame. Blits in a row count once. */
const MAX_COMMANDS = 256;

/** What a Renderer and its FrameBuffer both work on: the frame being recorded, and the one that was submitted last. */
export class Recorder {
  readonly redrawNeeded: Signal = new Signal();
  readonly overflowed: Signal<[overflow: Overflow]> = new Signal();
  readonly deviceRestored: Signal = new Signal();
  readonly failed: Signal<[error: AshlarError]> = new Signal();
  readonly #guard = createGuard(this.failed);
  readonly events = createWorldRenderEvents(this.#guard);
  readonly painting = new Painting(this.#guard);
  readonly post = new PostProcessors((chain) => {
    chain.device = this.device;
    chain.failed.on((error) => report(this.failed, error));
    chain.redrawNeeded.on(() => this.#drawing || this.disposed || this.redrawNeeded.emit());
  });
  readonly shadowHelpers: ShadowHelper[] = [];
  picked: Picked | undefined;
  settings: Settings;
  frame: Frame;
  readonly #keeper: DeviceKeeper;
  readonly #canvas: GPUCanvasContext | undefined;
  readonly #initialQueueCapacity: number | undefined;
  #recorded: Command[] = [];
  #last: Submission | undefined;
  /** Those of the last frame, which `flush()` can have parted. */
  #parts = new Backlog();
  #drawing = false;
  /** Set from when a frame misses the features until they have loaded, and it has been drawn. */
  #waiting: { readonly backlog: Backlog; readonly drawn: Promise<void> } | undefined;

  constructor(
    keeper: DeviceKeeper,
    settings: Settings,
    canvas: GPUCanvasContext | undefined,
    initialQueueCapacity: number | undefined,
  ) {
    this.#keeper = keeper;
    this.#canvas = canvas;
    this.#initialQueueCapacity = initialQueueCapacity;
    this.settings = settings;
    this.frame = this.#createFrame();
    keeper.replaced.on(() => this.#restore());
    keeper.faulted.on((error) => this.#recover(error));
  }

  get device(): GPUDevice {
    return this.#keeper.device;
  }

  get disposed(): boolean {
    return this.#keeper.disposed;
  }

  checkAlive(): void {
    this.#keeper.checkAlive();
  }

  change(changes: Partial<Settings>): void {
    this.checkAlive();
    this.settings = checkedSettings({ ...this.settings, ...changes }, this.device);
  }

  record(command: Command): void {
    this.#checkIdle();
    this.painting.start();
    if (this.#recorded.length >= MAX_COMMANDS) {
      throw new AshlarError(
        'too-many-commands',
        `A frame has at most ${MAX_COMMANDS} clears, scenes and runs of blits. Call display().`,
      );
    }
    if (command.kind === 'draw') this.#drawOrHold(undefined, () => this.#capture(command));
    this.#recorded.push(command);
  }

  /** The blits that end the recording, or a new run of them. */
  blitsFor(area: TargetArea | undefined): BlitCommand {
    this.#checkIdle();
    this.painting.start();
    const last = this.#recorded.at(-1);
    if (last?.kind === 'blit' && last.area === area) return last;
    const command: BlitCommand = { kind: 'blit', area, list: new BlitList(), sources: new Set() };
    this.record(command);
    return command;
  }

  /** Runs calls that draw `scene` alone. If they throw, what they recorded is taken back. */
  recordScene(scene: Scene, record: () => void): void {
    this.#checkIdle();
    this.painting.checkIdle();
    const { length } = this.#recorded;
    if (length === 0 && !this.painting.listener) this.frame.scenes.keepOnly(scene);
    try {
      record();
    } catch (error) {
      this.#recorded.length = length;
      throw error;
    }
  }

  textureOf(target: RenderTarget): TargetTextures {
    const get = (): TargetTextures => this.frame.residency.targets.get(target);
    this.checkAlive();
    return this.#drawing ? get() : this.#keeper.watched(get);
  }

  display(): void {
    this.#checkIdle();
    for (const list of this.painting.finish(this.settings))
      this.#recorded.push({ kind: 'blit', area: undefined, list, sources: new Set() });
    this.#submit(true);
  }

  flush(): void {
    this.#checkIdle();
    if (this.#recorded.length > 0) this.#submit(false);
  }

  /** Goes through what `record` records as far as compiling it. */
  async compile(record: () => void): Promise<void> {
    await loadFeatures();
    await this.#waiting?.drawn;
    this.flush();
    record();
    this.painting.finish(this.settings);
    const commands = placePost(this.#recorded.splice(0), !this.post.isEmpty);
    let compiled: Promise<unknown> | undefined;
    this.#onDevice(() => {
      this.post.start();
      compiled = this.frame.rehearse({ commands, settings: this.settings, displays: false });
    });
    await compiled;
  }

  async sync(): Promise<void> {
    this.flush();
    if (this.#waiting) await this.#waiting.drawn;
    await this.#keeper.read(() => this.frame.check());
  }

  async getPixels(target: RenderTarget | undefined, into: Uint8Array | Uint8ClampedArray | undefined): Promise<Pixels> {
    if (into && !(into instanceof Uint8Array || into instanceof Uint8ClampedArray)) {
      throw new AshlarError('bad-pixels', 'Pixels are read into a Uint8Array or a Uint8ClampedArray.');
    }
    const bytes = into instanceof Uint8ClampedArray ? new Uint8Array(into.buffer, into.byteOffset, into.length) : into;
    return (await this.readWhole((frame) => frame.readPixels(target, bytes), true))[0];
  }

  /** Reads something of the last submission, which is drawn again until it is whole. */
  async readWhole<Value>(read: (frame: Frame) => Promise<Value>, onlyThisFrame = false): Promise<[Value, QueueReport]> {
    this.flush();
    for (;;) {
      const asked = this.#last;
      if (this.#waiting) {
        await this.#waiting.drawn;
        this.#checkRepeatable(onlyThisFrame && asked !== this.#last);
      }
      const result = await this.#keeper.read(async () => Promise.all([read(this.frame), this.frame.check()]));
      if (result[1].whole) return result;
      this.#checkRepeatable(onlyThisFrame && asked !== this.#last);
      this.#onDevice(() => this.frame.repeat());
    }
  }

  dispose(): void {
    if (this.disposed) return;
    for (const helper of [...this.shadowHelpers]) helper.dispose();
    this.#keeper.dispose();
    this.post.dispose();
    this.frame.dispose();
    this.#canvas?.unconfigure();
  }

  #submit(displays: boolean): void {
    const commands = placePost(this.#recorded, !this.post.isEmpty);
    const submission = { commands, settings: this.settings, displays };
    if (this.#last?.displays) this.#parts = new Backlog();
    this.#parts.add(submission);
    [this.#recorded, this.#last] = [[], submission];
    this.#drawOrHold(submission, () => this.#send(submission));
  }

  #send(submission: Submission): void {
    this.post.start();
    this.frame.submit(submission);
  }

  #checkRepeatable(isReplaced: boolean): void {
    if (!isReplaced && !this.#recorded.some(({ kind }) => kind === 'draw')) return;
    const problem = 'The frame had to be drawn again, but the next has been begun.';
    throw new AshlarError('frame-replaced', `${problem} Await what you read before you draw again.`);
  }

  /** Does the work, unless it or some before it has missed the features. Then the submission waits for them. */
  #drawOrHold(submission: Submission | undefined, work: () => void): void {
    try {
      if (!this.#waiting) this.#onDevice(work);
    } catch (error) {
      if (!(error instanceof FeaturesMissing)) throw error;
      this.frame.abandon([...(submission?.commands ?? []), ...this.#recorded]);
      const backlog = new Backlog();
      this.#waiting = { backlog, drawn: this.#drawLate(backlog) };
      this.#waiting.drawn.catch((failure) => report(this.failed, failure));
    }
    if (submission) this.#waiting?.backlog.add(submission);
  }

  async #drawLate(backlog: Backlog): Promise<void> {
    await loadFeatures();
    this.#waiting = undefined;
    if (this.disposed) return;
    this.#onDevice(() => this.#drawAgain(backlog.submissions));
    this.redrawNeeded.emit();
  }

  /** Draws submissions from their scenes as they are now, and takes up the recording where it was. */
  #drawAgain(submissions: readonly Submission[]): void {
    const captureAll = (commands: readonly Command[]): void => {
      for (const command of commands) if (command.kind === 'draw') this.#capture(command);
    };
    for (const submission of submissions) {
      captureAll(submission.commands);
      this.#send(submission);
    }
    captureAll(this.#recorded);
  }

  #capture(command: DrawCommand): void {
    const isQuiet = !this.picked && Object.values(this.events).every(({ listenerCount }) => listenerCount === 0);
    const dispatched = isQuiet
      ? { pose: poseOf(command.camera, command.aspect), passes: [], extras: { beforeEntities: [], afterEntities: [] } }
      : features().dispatchEvents(this.events, command, this.frame.graph, this.picked, this.#guard);
    // A listener may have disposed of the renderer.
    this.#keeper.checkAlive();
    this.frame.capture(command, dispatched, this.shadowHelpers);
  }

  #onDevice(work: () => void): void {
    this.#drawing = true;
    try {
      this.#keeper.submit(work);
    } finally {
      this.#drawing = false;
    }
  }

  #checkIdle(): void {
    this.#keeper.checkAlive();
    if (!this.#drawing) return;
    throw new AshlarError(
      'renderer-busy',
      "The frame buffer cannot be used while a scene is drawn. Use the context's addPass().",
    );
  }

  #createFrame(): Frame {
    const { device } = this;
    if (this.#canvas) configureCanvas(this.#canvas, device);
    if (this.post.chain) this.post.chain.device = device;
    return new Frame({
      device,
      canvas: this.#canvas,
      post: this.post,
      guard: this.#guard,
      initialQueueCapacity: this.#initialQueueCapacity,
      background: (work) => this.#keeper.background(work),
      onFailure: (error) => report(this.failed, error),
      onOutdated: () => this.redrawNeeded.emit(),
      onOverflow: (overflow) => {
        this.overflowed.emit(overflow);
        this.redrawNeeded.emit();
      },
    });
  }

  /** What could not be allocated stays invalid, so after that everything is made anew. */
  #recover(error: AshlarError): void {
    this.frame.forget();
    if (error.code !== 'out-of-memory' || this.disposed) return;
    this.frame.dispose();
    if (this.post.chain) this.post.chain.device = undefined;
    this.frame = this.#createFrame();
    this.#recorded = [];
    // An application that draws on demand may make no further call that could throw it.
    this.failed.emit(error);
  }

  #restore(): void {
    const last = this.#last;
    this.frame.dispose();
    this.#onDevice(() => {
      this.frame = this.#createFrame();
    });
    try {
      this.#drawOrHold(last, () => this.#drawAgain(this.#parts.submissions));
    } catch (error) {
      // Its scene or its camera has gone bad since. The device is good, and so may the next frame be.
      if (!(error instanceof AshlarError)) throw error;
      report(this.failed, error);
    }
    this.deviceRestored.emit();
    this.redrawNeeded.emit();
  }
}
