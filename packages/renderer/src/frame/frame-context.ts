import type { BlitCompositor } from '@ashlar/blit';
import type { PostChain } from '@ashlar/post';
import type { Guard } from '../events/guard.ts';
import type { Command } from '../frame-buffer/commands.ts';
import type { RenderTarget } from '../frame-buffer/render-target.ts';
import { Tracked, type TrackedTexture } from '../gpu/kernel-pass.ts';
import type { Residency } from '../resident/residency.ts';
import type { SceneOutputs } from './build-phase.ts';
import type { SceneDraw } from './scene-draw.ts';
import type { Settings } from './settings.ts';
import { StageList } from './stages.ts';
import type { FrameHost } from './view-context.ts';

export interface FrameInputs {
  readonly host: FrameHost;
  readonly settings: Settings;
  /** Those of the frame being drawn. From frame to frame they keep their kinds and sizes, but not their contents. */
  readonly commands: () => readonly Command[];
  readonly draws: readonly SceneDraw[];
  readonly isRepeat: () => boolean;
  readonly residency: Residency;
  readonly post: PostChain | undefined;
  readonly blitter: () => BlitCompositor;
  readonly guard: Guard;
  readonly canvas: GPUCanvasContext | undefined;
}

/** A frame while it is declared: what it is made from, and what its commands have added so far. */
export class FrameContext {
  readonly inputs: FrameInputs;
  readonly stages: StageList = new StageList();
  /** For each draw. */
  readonly scenes: SceneOutputs[] = [];
  readonly #textures = new Map<GPUTexture, TrackedTexture>();
  readonly #counts = new Map<string, number>();

  constructor(inputs: FrameInputs) {
    this.inputs = inputs;
  }

  /** Adds a stage that runs once, and returns the host for its passes. */
  stage(prefix: string): FrameHost {
    return this.stages.next(this.inputs.host, prefix);
  }

  /** Such as `blit 2: `, for the second that it is asked for. */
  nextPrefix(kind: string): string {
    const count = (this.#counts.get(kind) ?? 0) + 1;
    this.#counts.set(kind, count);
    return `${kind} ${count}: `;
  }

  /** Gives the command at `index` of whichever frame is being drawn. */
  command<Kind extends Command>(index: number): () => Kind {
    return () => this.inputs.commands()[index] as Kind;
  }

  colorsOf(target: RenderTarget): TrackedTexture {
    return this.importOnce(this.inputs.residency.targets.get(target).color);
  }

  /** One of a render target's textures. */
  importOnce(texture: GPUTexture): TrackedTexture {
    const name = `render target ${this.#textures.size + 1}`;
    const tracked = this.#textures.get(texture) ?? new Tracked(this.inputs.host.graph.importTexture(name, texture));
    this.#textures.set(texture, tracked);
    return tracked;
  }
}
