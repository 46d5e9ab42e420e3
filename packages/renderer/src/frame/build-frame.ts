import type { BlitCompositor } from '@ashlar/blit';
import type { PostChain } from '@ashlar/post';
import type { Guard } from '../events/guard.ts';
import { features } from '../features/load.ts';
import type { BlitCommand, ClearCommand, Command, TargetArea, WriteCommand } from '../frame-buffer/commands.ts';
import type { RenderTarget } from '../frame-buffer/render-target.ts';
import { addKernelPass, type PassHost, Tracked, type TrackedTexture } from '../gpu/kernel-pass.ts';
import { addClear, copyTexture } from '../output/picture.ts';
import { addPresent } from '../output/present.ts';
import { addRewind } from '../output/rewind.ts';
import { Surface } from '../output/surface.ts';
import type { Residency } from '../resident/residency.ts';
import { buildScene, type SceneOutputs } from './build-scene.ts';
import type { SceneDraw } from './scene-draw.ts';
import { coverageSamplesOf, type Settings, sampleSizeOf } from './settings.ts';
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

export interface BuiltFrame {
  readonly stages: StageList;
  readonly picture: GPUTexture;
  readonly kernels: PassHost['wanted'];
  /** For each draw. */
  readonly scenes: readonly SceneOutputs[];
}

/** Declares a frame's commands, in order: deform > scenes > post > blits > present. */
export function buildFrame(inputs: FrameInputs): BuiltFrame {
  return new FrameBuilder(inputs).build();
}

class FrameBuilder {
  readonly #inputs: FrameInputs;
  readonly #stages = new StageList();
  readonly #textures = new Map<GPUTexture, TrackedTexture>();
  readonly #scenes: SceneOutputs[] = [];
  readonly #screen: Surface;
  readonly #counts = new Map<string, number>();

  constructor(inputs: FrameInputs) {
    const { host, settings } = inputs;
    this.#inputs = inputs;
    this.#screen = new Surface(host, '', [settings.width, settings.height], sampleSizeOf(settings));
    // A frame that draws no scene must not lose the depths of the one before.
    this.#screen.depths(host);
  }

  build(): BuiltFrame {
    const { host, residency, post, canvas } = this.#inputs;
    const commands = this.#inputs.commands();
    if (residency.isDeforming) residency.deformer.addPass(this.#stages.next(host, ''), host.heap);
    const onScreen = commands.filter(({ area }) => !area);
    this.#open(this.#screen, onScreen, '');
    if (onScreen.some(({ kind }) => kind === 'post'))
      this.#screen.holdFloats(post?.toneMapping === 'none' ? 'linear' : 'radiance');

    for (let start = 0, end = 1; start < commands.length; start = end++) {
      const { area } = commands[start];
      while (area && commands[end]?.area === area) end++;
      if (area) this.#addTarget(area, start, end);
      else this.#addCommand(start, this.#screen);
    }
    const last = this.#stages.next(host, 'output: ');
    const picture = this.#screen.forBlits(last);
    this.#screen.depthsForUse(last);
    if (canvas) addPresent({ ...last, prefix: '' }, picture, canvas, this.#screen.isOpaque);
    return { stages: this.#stages, picture: picture.texture, scenes: this.#scenes, kernels: host.wanted };
  }

  /** Keeps a copy of whatever the commands build on. */
  #open(surface: Surface, commands: readonly Command[], prefix: string): void {
    const firstUse = commands.findIndex(({ kind }) => kind !== 'clear');
    const clears = commands.slice(0, firstUse < 0 ? undefined : firstUse) as ClearCommand[];
    const firstScene = commands.findIndex(({ kind }) => kind === 'draw');
    const color = !clears.some((clear) => clear.color);
    const depth =
      firstScene >= 0 && !commands.slice(0, firstScene).some((command) => command.kind === 'clear' && command.depth);
    addRewind(
      this.#stages.next(this.#inputs.host, prefix),
      surface,
      { color: color && firstUse >= 0, depth },
      this.#inputs.isRepeat,
    );
  }

  /** A target is drawn in a picture of its own and then copied, so that a scene can show what the target held before. */
  #addTarget(area: TargetArea, start: number, end: number): void {
    const { host, residency } = this.#inputs;
    const { target, x, y, width, height } = area;
    const prefix = `target ${this.#count('target')}: `;
    const commands = this.#inputs.commands().slice(start, end);
    const surface = new Surface(host, `${prefix}#${target.serial} `, [width, height], [width, height]);
    const texture = this.#targetTexture(target);
    if (!(commands[0].kind === 'clear' && commands[0].color)) {
      addKernelPass(this.#stages.next(host, prefix), 'load', (pass) =>
        copyTexture(pass, [texture, x, y], [surface.picture], [width, height]),
      );
    }
    this.#open(surface, commands, prefix);
    for (let index = start; index < end; index++) this.#addCommand(index, surface);

    const last = this.#stages.next(host, prefix);
    const picture = surface.forBlits(last);
    const lastClear = start + commands.findLastIndex((command) => command.kind === 'clear' && command.color);
    if (area.clearAll && lastClear >= start) addClear(last, 'clear border', texture, this.#colorOf(lastClear));
    addKernelPass(last, 'store', (pass) => copyTexture(pass, [picture], [texture, x, y], [width, height]));
    const floats = commands.some(({ kind }) => kind === 'draw') && this.#scenes.at(-1)?.distances;
    const { distances } = residency.targets.get(target);
    if (floats && distances)
      features().addFloatTexture(last, floats, surface.grid, { texture: this.#import(distances), x, y });
  }

  #addCommand(index: number, surface: Surface): void {
    const { host, commands, draws, residency, settings, guard, post } = this.#inputs;
    const command = commands()[index];
    const stage = (): PassHost => this.#stages.next(host, `${command.kind} ${this.#count(command.kind)}: `);
    if (command.kind === 'clear') {
      surface.clear(command.color && this.#colorOf(index), command.depth);
    } else if (command.kind === 'draw') {
      const draw = draws[this.#scenes.length];
      this.#stages.addEdits(() => draw.shot.capture.edits, residency.heap);
      const coverageSamples = command.area ? 1 : coverageSamplesOf(settings);
      const targetTexture = (target: RenderTarget): TrackedTexture => this.#targetTexture(target);
      const { blankMap } = residency;
      this.#scenes.push(
        buildScene(draw, { host, stages: this.#stages, surface, coverageSamples, guard, blankMap, targetTexture }),
      );
    } else if (command.kind === 'blit') {
      this.#addBlits(stage(), surface, () => commands()[index] as BlitCommand);
    } else if (command.kind === 'write') {
      const writer = stage();
      features().addWritePixels(writer, surface.forBlits(writer), () => commands()[index] as WriteCommand);
      surface.isOpaque = false;
    } else if (post) {
      this.#addPost(stage(), post);
    }
  }

  #addBlits(host: PassHost, surface: Surface, command: () => BlitCommand): void {
    const picture = surface.forBlits(host);
    const sources = [...command().sources].map((target) => this.#targetTexture(target).handle);
    const options = { name: `${host.prefix}composite`, sources };
    picture.handle = host.graph.when(host.isActive, () =>
      this.#inputs.blitter().addPass(host.graph, () => command().list, picture.handle, options),
    );
  }

  #addPost(host: PassHost, post: PostChain): void {
    const screen = this.#screen;
    const { picture, grid } = screen;
    const color = screen.takeFloats(host).handle;
    const depth = post.needsDepth
      ? features().addFloatTexture(host, screen.depthsForUse(host), grid).handle
      : undefined;
    const depthSize = [grid.width, grid.height] as const;
    picture.handle = host.graph.when(host.isActive, () =>
      post.addPasses(host.graph, { size: picture.size, color, depth, depthSize, output: picture.handle }),
    );
  }

  #colorOf(index: number): () => readonly number[] {
    return () => (this.#inputs.commands()[index] as ClearCommand).color ?? [];
  }

  #targetTexture(target: RenderTarget): TrackedTexture {
    return this.#import(this.#inputs.residency.targets.get(target).color);
  }

  #import(texture: GPUTexture): TrackedTexture {
    const name = `render target ${this.#textures.size + 1}`;
    const tracked = this.#textures.get(texture) ?? new Tracked(this.#inputs.host.graph.importTexture(name, texture));
    this.#textures.set(texture, tracked);
    return tracked;
  }

  #count(kind: string): number {
    this.#counts.set(kind, (this.#counts.get(kind) ?? 0) + 1);
    return this.#counts.get(kind) ?? 0;
  }
}
