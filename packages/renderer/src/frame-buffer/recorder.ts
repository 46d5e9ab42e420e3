import type { BlitList } from '@ashlar/blit';
import { AshlarError, type Pixels } from '@ashlar/core';
import { loadFeatures } from '../features/load.ts';
import type { Frame } from '../frame/frame.ts';
import type { QueueReport } from '../frame/queues.ts';
import { checkedSettings, type Settings } from '../frame/settings.ts';
import type { Scene } from '../scene/scene.ts';
import type { Executor } from '../submission/executor.ts';
import { Recovery } from '../submission/recovery.ts';
import { Submitter } from '../submission/submitter.ts';
import { bytesOf } from './arguments.ts';
import type { BlitCommand, Command, TargetArea } from './commands.ts';
import { DeviceBlitList } from './device-blit-list.ts';
import type { Painting } from './painting.ts';
import type { RenderTarget } from './render-target.ts';

/** Commands of different kinds or surfaces in one frame. Blits in a row count once. */
const MAX_COMMANDS = 256;

/** What a Renderer and its FrameBuffer both work on: the settings, and the frame that is being recorded. */
export class Recorder {
  settings: Settings;
  readonly #executor: Executor;
  readonly #painting: Painting;
  readonly #submitter: Submitter;
  readonly #recovery: Recovery;
  readonly #createList = (): BlitList => new DeviceBlitList(this.#executor.keeper);

  constructor(executor: Executor, settings: Settings) {
    this.settings = settings;
    this.#executor = executor;
    this.#painting = executor.hooks.painting;
    this.#submitter = new Submitter(executor);
    this.#recovery = new Recovery(executor, this.#submitter);
  }

  change(changes: Partial<Settings>): void {
    const { keeper } = this.#executor;
    keeper.checkAlive();
    this.settings = checkedSettings({ ...this.settings, ...changes }, keeper.device);
  }

  record(command: Command): void {
    this.#enter();
    this.#painting.start();
    if (this.#submitter.pending.length >= MAX_COMMANDS) {
      throw new AshlarError(
        'too-many-commands',
        `A frame has at most ${MAX_COMMANDS} clears, scenes and runs of blits. Call display().`,
      );
    }
    this.#submitter.add(command);
  }

  /** Has `add` add to the blits that end the recording, or to a new run of them. */
  recordBlit(area: TargetArea | undefined, add: (run: BlitCommand) => void): void {
    this.#enter();
    this.#painting.start();
    const last = this.#submitter.pending.at(-1);
    const run = last?.kind === 'blit' && last.area === area ? last : runOf(this.#createList(), area);
    add(run);
    if (run !== last) this.record(run);
  }

  /** Runs calls that draw `scene` alone. If they throw, what they recorded is taken back. */
  recordScene(scene: Scene, record: () => void): void {
    this.#enter();
    this.#painting.checkIdle();
    // What the paint listener draws stays, since it is not asked again in this frame.
    this.#painting.start();
    const { pending } = this.#submitter;
    const { length } = pending;
    if (length === 0 && !this.#painting.listener) this.#executor.frame.scenes.keepOnly(scene);
    try {
      record();
    } catch (error) {
      pending.splice(length);
      throw error;
    }
  }

  display(): void {
    this.#enter();
    for (const list of this.#painting.finish(this.settings, this.#createList))
      this.#submitter.add(runOf(list, undefined));
    this.#submit(true);
  }

  flush(): void {
    this.#enter();
    if (this.#submitter.pending.length > 0) this.#submit(false);
  }

  /** Goes through what `record` records as far as compiling it. */
  async compile(record: () => void): Promise<void> {
    const executor = this.#executor;
    await loadFeatures();
    await this.#submitter.held;
    this.flush();
    record();
    this.#painting.finish(this.settings, this.#createList);
    const submission = this.#submitter.take(this.settings, false);
    let compiled: Promise<unknown> | undefined;
    executor.run(() => {
      executor.post.start();
      compiled = executor.frame.rehearse(submission);
    });
    await compiled;
  }

  async sync(): Promise<void> {
    this.flush();
    if (this.#submitter.held) await this.#submitter.held;
    await this.#executor.keeper.read(() => this.#executor.frame.check());
  }

  async getPixels(target?: RenderTarget, array?: Uint8Array | Uint8ClampedArray): Promise<Pixels> {
    const bytes = array && bytesOf(array);
    return (await this.readWhole((frame) => frame.readPixels(target, bytes), true))[0];
  }

  /** Flushes, and reads something of the last submission once it is whole. */
  readWhole<Value>(read: (frame: Frame) => Promise<Value>, onlyThisFrame = false): Promise<[Value, QueueReport]> {
    this.flush();
    return this.#submitter.readWhole(read, onlyThisFrame);
  }

  #submit(displays: boolean): void {
    const submission = this.#submitter.take(this.settings, displays);
    this.#recovery.note(submission);
    this.#submitter.submit(submission);
  }

  /** Starts each call that records, submits or reads. */
  #enter(): void {
    this.#executor.keeper.checkAlive();
    if (this.#executor.isDrawing) {
      throw new AshlarError(
        'renderer-busy',
        "The frame buffer cannot be used while a scene is drawn. Use the context's addPass().",
      );
    }
    this.#recovery.catchUp();
  }
}

function runOf(list: BlitList, area: TargetArea | undefined): BlitCommand {
  return { kind: 'blit', area, list, sources: new Set() };
}
