import type { BlitCompositor } from '@ashlar/blit';
import { RenderGraph } from '@ashlar/graph';
import { features } from '../features/load.ts';
import { keyOf } from '../frame-buffer/commands.ts';
import { KeptResources } from '../gpu/kept-resources.ts';
import type { PassHost } from '../gpu/kernel-pass.ts';
import type { Residency } from '../resident/residency.ts';
import { type BuiltFrame, buildFrame } from './build-frame.ts';
import type { FrameOwner, Submission } from './frame.ts';
import type { SceneDraw } from './scene-draw.ts';
import { type FrameHost, importBuffer } from './view-context.ts';

/** A frame's render graph, and what its passes keep. It is declared again only when its shape must change. */
export class FrameGraph {
  readonly graph: RenderGraph;
  /** Counts the times that a blit's shader has become ready. */
  blitShaders = 0;
  readonly #owner: FrameOwner;
  readonly #residency: Residency;
  readonly #kept: KeptResources;
  #blitter: BlitCompositor | undefined;
  #declared: { readonly key: string; readonly built: BuiltFrame } | undefined;
  /** What the passes ask for as they are recorded. */
  #now!: { readonly submission: Submission; readonly isRepeat: boolean };
  #serial = 0;

  constructor(owner: FrameOwner, residency: Residency) {
    this.#owner = owner;
    this.#residency = residency;
    this.graph = new RenderGraph(owner.device);
    this.#kept = new KeptResources(owner.device);
  }

  get gpuBytes(): number {
    return this.#kept.bytes + this.graph.gpuBytes + (this.#blitter?.gpuBytes ?? 0);
  }

  /** Makes the graph that of a submission whose `draws` have been prepared. */
  declare(submission: Submission, draws: readonly SceneDraw[], isRepeat: boolean): BuiltFrame {
    const { commands, settings, displays } = submission;
    const [guard, post, residency] = [this.#owner.guard, this.#owner.post.chain, this.#residency];
    const canvas = displays ? this.#owner.canvas : undefined;
    this.#now = { submission, isRepeat };
    if (!isRepeat) this.#serial++;
    // Listeners' passes are new in every frame.
    const hasListeners = draws.some(({ shot }) => shot.passes.length > 0);
    const key = [
      ...Object.values(settings),
      ...commands.map(keyOf),
      ...draws.map((draw) => draw.key),
      [Boolean(canvas), post?.revision, residency.key, hasListeners && this.#serial],
    ].join(' ');
    if (this.#declared?.key === key) return this.#declared.built;

    this.forget();
    this.graph.reset();
    const built = buildFrame({
      host: this.#createHost(settings.toneMapping === 'neutral'),
      commands: () => this.#now.submission.commands,
      isRepeat: () => this.#now.isRepeat,
      blitter: () => (this.#blitter ??= this.#createBlitter()),
      settings,
      draws,
      residency,
      post,
      guard,
      canvas,
    });
    this.#kept.sweep();
    this.#declared = { key, built };
    return built;
  }

  /** Has the next submission declared anew, whatever its shape. */
  forget(): void {
    this.#declared = undefined;
  }

  /** Resolves when the blits' shaders have compiled or failed. */
  async ready(): Promise<void> {
    await this.#blitter?.ready();
  }

  dispose(): void {
    for (const owner of [this.graph, this.#kept, this.#blitter]) owner?.dispose();
  }

  #createHost(isToneMapped: boolean): FrameHost {
    const { heap } = this.#residency;
    const host: PassHost = {
      device: this.#owner.device,
      graph: this.graph,
      kept: this.#kept,
      prefix: '',
      isActive: () => false,
      overrides: { TONE_MAPPED: isToneMapped },
      wanted: new Set(),
    };
    return { ...host, heap: importBuffer(host, 'heap', () => heap.buffer), spill: heap.spill };
  }

  #createBlitter(): BlitCompositor {
    const blitter = new (features().BlitCompositor)(this.#owner.device);
    blitter.failed.on(this.#owner.onFailure);
    blitter.redrawNeeded.on(() => {
      this.blitShaders++;
      this.#owner.onOutdated();
    });
    return blitter;
  }
}
