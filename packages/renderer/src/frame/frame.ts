import { AshlarError, type Pixels } from '@ashlar/core';
import type { RenderGraph } from '@ashlar/graph';
import type { PostChain } from '@ashlar/post';
import type { Dispatched } from '../events/dispatch.ts';
import type { Guard } from '../events/guard.ts';
import { features } from '../features/load.ts';
import type { Command, DrawCommand } from '../frame-buffer/commands.ts';
import type { RenderTarget } from '../frame-buffer/render-target.ts';
import { readPicture } from '../output/picture.ts';
import { Residency } from '../resident/residency.ts';
import { SceneSet } from '../resident/scene-set.ts';
import type { ShadowHelper } from '../shadow/shadow-helper.ts';
import type { BuiltFrame } from './build-frame.ts';
import type { DeviceState } from './device-state.ts';
import { DrawList } from './draw-list.ts';
import { FrameGraph } from './frame-graph.ts';
import { lightingWords, shadowShotOf } from './lighting.ts';
import type { Picked } from './pick.ts';
import type { QueueReport } from './queues.ts';
import type { Settings } from './settings.ts';

/** What a frame shares with the renderer, which outlives it. */
export interface FrameOwner extends DeviceState {
  readonly canvas: GPUCanvasContext | undefined;
  readonly post: { readonly chain: PostChain | undefined };
  readonly guard: Guard;
  readonly onFailure: (error: AshlarError) => void;
  /** Takes work that nobody waits for. */
  readonly background: (work: Promise<void> | undefined) => void;
}

export interface Submission {
  readonly commands: readonly Command[];
  readonly settings: Settings;
  readonly displays: boolean;
}

interface DrawnFrame {
  readonly submission: Submission;
  readonly built: BuiltFrame;
  /** What had arrived when it was drawn. */
  readonly arrivals: string;
}

/** Everything that a renderer has on one device. When the device is lost, all of it is replaced. */
export class Frame {
  readonly graph: RenderGraph;
  readonly residency: Residency;
  readonly scenes: SceneSet;
  readonly #owner: FrameOwner;
  readonly #draws: DrawList;
  readonly #passes: FrameGraph;
  /** Undefined once it can be neither read nor drawn again. */
  #last: DrawnFrame | undefined;

  constructor(owner: FrameOwner) {
    this.#owner = owner;
    this.residency = new Residency(owner);
    this.scenes = new SceneSet(this.residency);
    this.#draws = new DrawList(owner, this.residency.heap);
    this.#passes = new FrameGraph(owner, this.residency);
    this.graph = this.#passes.graph;
  }

  get gpuBytes(): number {
    const post = this.#owner.post.chain?.gpuBytes ?? 0;
    return this.residency.bytes + this.#passes.gpuBytes + this.#draws.gpuBytes + post;
  }

  get sourceTriangles(): number {
    this.#drawn();
    return this.#draws.sourceTriangles;
  }

  /** Uploads a scene as it is now, and notes all else that its drawing needs. */
  capture(command: DrawCommand, { pose, passes, extras }: Dispatched, helpers: readonly ShadowHelper[]): void {
    const shadows = shadowShotOf(command, helpers);
    // The heap is about to change, so the frame before can no longer be drawn again.
    this.forget();
    const capture = this.scenes.capture(command.scene, helpers, extras, pose);
    this.#draws.note({ command, capture, passes, shadows, lighting: lightingWords(capture.state) });
  }

  submit(submission: Submission): void {
    this.scenes.endFrame();
    this.#run(submission, false);
  }

  /** Draws the last submission again, with what has been learnt or compiled since. */
  repeat(): void {
    const { submission } = this.#drawn();
    this.#draws.undoEdits();
    this.#run(submission, true);
  }

  /** Declares a frame and compiles its kernels, and draws nothing. A kernel's failure shows when a frame is drawn. */
  rehearse(submission: Submission): Promise<unknown> {
    this.abandon(submission.commands);
    const { kernels } = this.#declare(submission, false);
    return Promise.allSettled([...kernels].map((kernel) => kernel.compileAhead()));
  }

  /** Ends a frame that will not be submitted as it was captured. */
  abandon(commands: readonly Command[]): void {
    this.#giveUp(commands);
    this.scenes.endFrame();
    this.#draws.dispose();
    this.#passes.forget();
  }

  /** Refuses reads until the next submission. */
  forget(): void {
    this.#last = undefined;
  }

  /** Waits for the GPU and for shaders being compiled, and says whether the last submission is as it should be. */
  async check(): Promise<QueueReport> {
    const last = this.#last;
    const [report] = await Promise.all([
      last && this.#draws.check(),
      this.residency.startedDeformer?.settle(),
      this.#passes.ready(),
      this.#owner.post.chain?.ready(),
      this.#owner.device.queue.onSubmittedWorkDone(),
    ]);
    if (!last || !report) return { whole: true, visibleTriangles: 0 };
    return { ...report, whole: report.whole && last.arrivals === this.#arrivals() };
  }

  readPixels(target: RenderTarget | undefined, into: Uint8Array | undefined): Promise<Pixels> {
    const texture = target ? this.residency.targets.get(target).color : this.#drawn().built.picture;
    if (into && into.length !== texture.width * texture.height * 4) {
      const needs = `${texture.width}x${texture.height} pixels need ${texture.width * texture.height * 4} bytes`;
      throw new AshlarError('bad-pixels', `${needs}, but the array has ${into.length}.`);
    }
    return readPicture(this.#owner.device, texture, into);
  }

  async pick(x: number, y: number): Promise<Picked | undefined> {
    const { submission, built } = this.#drawn();
    const scenes = this.#draws.all.map((draw, index) => ({ draw, ...built.scenes[index] }));
    return features().pickInScenes(this.#owner.device, this.residency.heap, scenes, submission.settings, x, y);
  }

  dispose(): void {
    for (const owner of [this.scenes, this.residency, this.#passes, this.#draws]) owner.dispose();
  }

  #run(submission: Submission, isRepeat: boolean): void {
    const { background } = this.#owner;
    const [post, deformer] = [this.#owner.post.chain, this.residency.startedDeformer];
    try {
      const deforms = deformer?.prepare();
      const built = this.#declare(submission, isRepeat);
      this.#last = { submission, built, arrivals: this.#arrivals() };
      post?.update(this.#draws.projectionForPost(submission.commands));
      for (const work of built.stages.run(() => this.#draws.announce(() => this.graph.execute()))) background(work);
      if (deformer && deforms) background(deformer.finish());
    } catch (error) {
      this.#giveUp(submission.commands);
      throw error;
    }
  }

  #declare(submission: Submission, isRepeat: boolean): BuiltFrame {
    const { commands, settings } = submission;
    const post = this.#owner.post.chain;
    // Tone mapping waits only for processors that need the scene's light: put off, it compresses unlit colours too.
    const needsLight = post?.processors.some(({ stage = 'display' }) => stage !== 'display');
    if (post) post.toneMapping = needsLight ? settings.toneMapping : 'none';
    this.#draws.prepare(commands, settings);
    return this.#passes.declare(submission, this.#draws.all, isRepeat);
  }

  #giveUp(commands: readonly Command[]): void {
    this.forget();
    this.#draws.applyEdits(commands);
  }

  #drawn(): DrawnFrame {
    if (this.#last) return this.#last;
    throw new AshlarError('no-frame', 'There is no frame yet, or the last one failed. Call render() first.');
  }

  /** Changes when something has arrived that a frame drawn before lacks. */
  #arrivals(): string {
    const deformations = this.residency.startedDeformer?.arrivals ?? 0;
    return [deformations, this.#passes.blitShaders, this.#owner.post.chain?.revision].join();
  }
}
