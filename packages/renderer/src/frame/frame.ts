import type { BlitCompositor } from '@ashlar/blit';
import { AshlarError, type Pixels } from '@ashlar/core';
import { RenderGraph } from '@ashlar/graph';
import type { PostChain } from '@ashlar/post';
import type { Dispatched } from '../events/dispatch.ts';
import type { Guard } from '../events/guard.ts';
import { features } from '../features/load.ts';
import { type Command, type DrawCommand, keyOf } from '../frame-buffer/commands.ts';
import type { RenderTarget } from '../frame-buffer/render-target.ts';
import { KeptResources } from '../gpu/kept-resources.ts';
import { readPicture } from '../output/picture.ts';
import { Residency } from '../resident/residency.ts';
import { SceneSet } from '../resident/scene-set.ts';
import type { ShadowHelper } from '../shadow/shadow-helper.ts';
import { type BuiltFrame, buildFrame } from './build-frame.ts';
import type { DeviceState } from './device-state.ts';
import { lightingWords, shadowShotOf } from './lighting.ts';
import type { Picked } from './pick.ts';
import type { QueueReport } from './queues.ts';
import { SceneDraw, type Shot } from './scene-draw.ts';
import { gridOf, type Settings, sampleSizeOf } from './settings.ts';
import { importBuffer } from './view-context.ts';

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

/** Everything that a renderer has on one device. When the device is lost, all of it is replaced. */
export class Frame {
  readonly graph: RenderGraph;
  readonly residency: Residency;
  readonly scenes: SceneSet;
  readonly #owner: FrameOwner;
  readonly #kept: KeptResources;
  readonly #shots = new WeakMap<DrawCommand, Shot>();
  readonly #draws: SceneDraw[] = [];
  #blitter: BlitCompositor | undefined;
  /** Undefined when the last one failed. */
  #submission: Submission | undefined;
  #isRepeat = false;
  #built: (BuiltFrame & { readonly key: string }) | undefined;
  #blitShaders = 0;
  #arrivalsDrawn = '';
  #serial = 0;

  constructor(owner: FrameOwner) {
    this.#owner = owner;
    this.graph = new RenderGraph(owner.device);
    this.residency = new Residency(owner);
    this.scenes = new SceneSet(this.residency);
    this.#kept = new KeptResources(owner.device);
  }

  get gpuBytes(): number {
    const shadows = this.#draws.reduce((sum, draw) => sum + draw.shadows.bytes, 0);
    const others = (this.#owner.post.chain?.gpuBytes ?? 0) + (this.#blitter?.gpuBytes ?? 0);
    return this.residency.bytes + this.#kept.bytes + this.graph.gpuBytes + shadows + others;
  }

  get sourceTriangles(): number {
    this.#drawn();
    return this.#draws.reduce((sum, { shot }) => sum + shot.capture.state.census.triangles, 0);
  }

  /** Uploads a scene as it is now, and notes all else that its drawing needs. */
  capture(command: DrawCommand, { pose, passes, extras }: Dispatched, helpers: readonly ShadowHelper[]): void {
    const shadows = shadowShotOf(command, helpers);
    // The heap is about to change, so the frame before can no longer be drawn again.
    this.#submission = undefined;
    const capture = this.scenes.capture(command.scene, helpers, extras);
    this.#shots.set(command, {
      command,
      capture,
      camera: pose,
      passes,
      shadows,
      lighting: lightingWords(capture.state),
    });
  }

  submit(submission: Submission): void {
    this.scenes.endFrame();
    this.#serial++;
    this.#run(submission, false);
  }

  /** Declares a frame and compiles its kernels, and draws nothing. */
  rehearse(submission: Submission): Promise<unknown> {
    this.abandon(submission.commands);
    this.#prepareDraws(submission);
    return Promise.allSettled([...this.#build(submission).kernels].map((kernel) => kernel.compileAhead()));
  }

  /** Ends a frame that will not be submitted as it was captured. */
  abandon(commands: readonly Command[]): void {
    this.#giveUp(commands);
    this.scenes.endFrame();
    for (const draw of this.#draws.splice(0)) draw.dispose();
    this.#built = undefined;
  }

  /** Refuses reads until the next submission. */
  forget(): void {
    this.#submission = undefined;
  }

  /** Draws the last submission again, with what has been learnt or compiled since. */
  repeat(): void {
    const { submission } = this.#drawn();
    for (const { shot } of this.#draws.toReversed()) {
      for (const { address, before } of shot.capture.edits.toReversed()) this.residency.heap.write(address, before);
    }
    this.residency.heap.flush();
    this.#run(submission, true);
  }

  /** Waits for the GPU and for shaders being compiled, and says whether the last submission is as it should be. */
  async check(): Promise<QueueReport> {
    const drawnWith = this.#submission && this.#arrivalsDrawn;
    const { device, post } = this.#owner;
    const [reports] = await Promise.all([
      Promise.all(this.#submission ? this.#draws.map((draw) => draw.check()) : []),
      this.residency.startedDeformer?.settle(),
      this.#blitter?.ready(),
      post.chain?.ready(),
      device.queue.onSubmittedWorkDone(),
    ]);
    return {
      whole: reports.every(({ whole }) => whole) && (!drawnWith || drawnWith === this.#arrivals()),
      visibleTriangles: reports.reduce((sum, { visibleTriangles }) => sum + visibleTriangles, 0),
    };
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
    const scenes = this.#draws.map((draw, index) => ({ draw, ...built.scenes[index] }));
    return features().pickInScenes(this.#owner.device, this.residency.heap, scenes, submission.settings, x, y);
  }

  dispose(): void {
    for (const owner of [this.scenes, this.residency, this.graph, this.#kept, this.#blitter, ...this.#draws])
      owner?.dispose();
  }

  #drawn(): { submission: Submission; built: BuiltFrame } {
    if (this.#submission && this.#built) return { submission: this.#submission, built: this.#built };
    throw new AshlarError('no-frame', 'There is no frame yet, or the last one failed. Call render() first.');
  }

  /** Changes when something has arrived that a frame drawn before lacks. */
  #arrivals(): string {
    return [this.residency.startedDeformer?.arrivals ?? 0, this.#blitShaders, this.#owner.post.chain?.revision].join();
  }

  #run(submission: Submission, isRepeat: boolean): void {
    const { background } = this.#owner;
    const [post, deformer] = [this.#owner.post.chain, this.residency.startedDeformer];
    [this.#submission, this.#isRepeat] = [submission, isRepeat];
    try {
      // Tone mapping waits only for processors that need the scene's light: put off, it compresses unlit colours too.
      const needsLight = post?.processors.some(({ stage = 'display' }) => stage !== 'display');
      if (post) post.toneMapping = needsLight ? submission.settings.toneMapping : 'none';
      const deforms = deformer?.prepare();
      this.#prepareDraws(submission);
      const { stages } = this.#build(submission);
      this.#arrivalsDrawn = this.#arrivals();
      post?.update(this.#projectionForPost(submission));
      for (const work of stages.run(() => this.#execute())) background(work);
      if (deformer && deforms) background(deformer.reports.watch.watch());
    } catch (error) {
      this.#giveUp(submission.commands);
      throw error;
    }
  }

  #execute(): void {
    const hasHelpers = this.#draws.some(({ shadows }) => shadows.projectors.length > 0);
    if (hasHelpers) features().announcing(this.#draws, () => this.graph.execute());
    else this.graph.execute();
  }

  #giveUp(commands: readonly Command[]): void {
    this.forget();
    // The scenes take it that these have been written.
    for (const { capture } of this.#shotsOf(commands)) {
      for (const { address, after } of capture.edits) this.residency.heap.write(address, after);
    }
  }

  #shotsOf(commands: readonly Command[]): Shot[] {
    return commands.flatMap((command) => (command.kind === 'draw' && this.#shots.get(command)) || []);
  }

  /** That of the last scene before post-processing. */
  #projectionForPost({ commands }: Submission): Float64Array | undefined {
    const place = commands.findIndex(({ kind }) => kind === 'post');
    const shots = this.#shotsOf(place < 0 ? commands : commands.slice(0, place));
    return shots.findLast(({ command }) => !command.area)?.camera.projection;
  }

  #prepareDraws(submission: Submission): void {
    const [{ settings }, shots] = [submission, this.#shotsOf(submission.commands)];
    for (const draw of this.#draws.splice(shots.length)) draw.dispose();
    shots.forEach((shot, index) => {
      this.#draws[index] ??= new SceneDraw(this.#owner, index > 0 ? `scene ${index + 1}: ` : '');
      const { area } = shot.command;
      const [width, height] = area ? [area.width, area.height] : sampleSizeOf(settings);
      const pixelScale = area ? [1, 1] : [width / settings.width, height / settings.height];
      this.#draws[index].prepare(shot, gridOf(width, height), pixelScale);
    });
  }

  /** Declares the graph again if its shape must change. Listeners' passes are new in every frame. */
  #build({ commands, settings, displays }: Submission): BuiltFrame {
    const { device, guard } = this.#owner;
    const post = this.#owner.post.chain;
    const canvas = displays ? this.#owner.canvas : undefined;
    const hasListeners = this.#draws.some(({ shot }) => shot.passes.length > 0);
    const key = [
      ...Object.values(settings),
      ...commands.map(keyOf),
      ...this.#draws.map((draw) => draw.key),
      [Boolean(canvas), post?.revision, this.residency.key, hasListeners && this.#serial],
    ].join(' ');
    if (this.#built?.key === key) return this.#built;

    this.#built = undefined;
    this.graph.reset();
    const overrides = { TONE_MAPPED: settings.toneMapping === 'neutral' };
    const base = {
      device,
      graph: this.graph,
      kept: this.#kept,
      prefix: '',
      isActive: () => false,
      overrides,
      wanted: new Set<never>(),
    };
    const built = buildFrame({
      host: {
        ...base,
        heap: importBuffer(base, 'heap', () => this.residency.heap.buffer),
        spill: this.residency.heap.spill,
      },
      settings,
      commands: () => this.#submission?.commands ?? commands,
      draws: this.#draws,
      isRepeat: () => this.#isRepeat,
      residency: this.residency,
      post,
      blitter: () => (this.#blitter ??= this.#createBlitter()),
      guard,
      canvas,
    });
    this.#kept.sweep();
    this.#built = { ...built, key };
    return built;
  }

  #createBlitter(): BlitCompositor {
    const blitter = new (features().BlitCompositor)(this.#owner.device);
    blitter.failed.on(this.#owner.onFailure);
    blitter.redrawNeeded.on(() => {
      this.#blitShaders++;
      this.#owner.onOutdated();
    });
    return blitter;
  }
}
