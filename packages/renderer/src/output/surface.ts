import { RESAMPLE, RESAMPLE_HALF } from '@ashlar/wgsl';
import { type Grid, gridOf } from '../frame/settings.ts';
import { keptBuffer } from '../frame/view-context.ts';
import { addKernelPass, type PassHost, type TrackedBuffer } from '../gpu/kernel-pass.ts';
import { addClear, addSnapshot, heldColor, Picture, type PictureKind, paint } from './picture.ts';

type ColorSource = () => readonly number[];

export interface SceneTarget {
  readonly picture: Picture;
  /** The one colour that the picture holds, if that is all it holds. */
  readonly backdrop: ColorSource | undefined;
}

const TRANSPARENT = [0, 0, 0, 0];

/**
 * The frame buffer or a render target, while a frame is declared. Scenes are drawn at the sampling mode's resolution
 * and blits at the output's, in floats until post-processing has run. This tracks which texture is current, and puts
 * off each clear until it is known which one needs it.
 */
export class Surface {
  /** Of its samples. */
  readonly grid: Grid;
  readonly picture: Picture;
  /** Whether every pixel is known to be opaque. */
  isOpaque = false;
  readonly #name: string;
  /** At the output's resolution: `picture`, or what post-processing will turn into that. */
  #base: Picture;
  #sceneKind: PictureKind = 'encoded';
  readonly #floats = new Map<string, Picture>();
  /** Samples that have not reached the base: all there is to see, or to be laid over it. */
  #open: { readonly samples: Picture; readonly over: boolean } | undefined;
  #clearColor: ColorSource | undefined;
  #clearsDepth = false;
  #depths: TrackedBuffer | undefined;

  constructor(host: PassHost, name: string, [width, height]: readonly number[], samples: readonly number[]) {
    this.#name = name;
    this.grid = gridOf(samples[0], samples[1]);
    this.picture = new Picture(host, `${name}picture`, width, height, 'encoded');
    this.#base = this.picture;
  }

  depths(host: PassHost): TrackedBuffer {
    this.#depths ??= keptBuffer({ ...host, prefix: this.#name }, 'depths', this.grid.pixels * 4);
    return this.#depths;
  }

  /** From here until `takeFloats`, scenes are drawn into floats of this kind, for post-processing. */
  holdFloats(kind: PictureKind): void {
    this.#sceneKind = kind;
  }

  takeFloats(host: PassHost): Picture {
    const floats = this.#settled(host, this.#sceneKind);
    [this.#base, this.#sceneKind] = [this.picture, 'encoded'];
    return floats;
  }

  clear(color: ColorSource | undefined, depth: boolean): void {
    this.#clearsDepth ||= depth;
    if (!color) return;
    this.#clearColor = color;
    this.#open = undefined;
    this.isOpaque = color()[3] === 1;
  }

  /** Whether a clear of the depth is due, which the caller then makes. */
  takeDepthClear(): boolean {
    const due = this.#clearsDepth;
    this.#clearsDepth = false;
    return due;
  }

  depthsForUse(host: PassHost): TrackedBuffer {
    const depths = this.depths(host);
    if (this.takeDepthClear()) addKernelPass(host, 'clear depth', (pass) => pass.clear(depths));
    return depths;
  }

  /** The picture that scenes are drawn into. */
  forScene(host: PassHost): SceneTarget {
    const { width, height } = this.grid;
    const base = this.#baseAs(host, this.#sceneKind);
    if (width === base.size[0] && height === base.size[1])
      return { picture: base, backdrop: this.#applyClear(host, base) };
    if (this.#open) return { picture: this.#open.samples, backdrop: undefined };

    const samples = this.#floatsOf(host, 'samples', base.kind === 'radiance' ? 'radiance' : 'linear', [width, height]);
    this.#open = { samples, over: !this.#clearColor };
    if (this.#clearColor) return { picture: samples, backdrop: this.#applyClear(host, samples) };
    addClear(host, 'background', samples, () => TRANSPARENT);
    return { picture: samples, backdrop: () => TRANSPARENT };
  }

  /** The picture at the output's resolution, with all that has been drawn. Never radiance, where colours would darken. */
  forBlits(host: PassHost): Picture {
    return this.#settled(host, this.#sceneKind === 'encoded' ? 'encoded' : 'linear');
  }

  #settled(host: PassHost, kind: PictureKind): Picture {
    if (this.#open) this.#resample(host, 'resolve samples', this.#open.samples, this.#open.over);
    this.#open = undefined;
    this.#applyClear(host, this.#baseAs(host, kind));
    return this.#base;
  }

  /** Carries its colours over, unless they are about to be cleared. */
  #baseAs(host: PassHost, kind: PictureKind): Picture {
    const earlier = this.#base;
    if (earlier.kind === kind) return earlier;
    this.#base = this.#floatsOf(host, 'picture', kind, earlier.size);
    if (!this.#clearColor) this.#resample(host, `convert to ${kind}`, earlier, false);
    return this.#base;
  }

  #floatsOf(host: PassHost, role: string, kind: PictureKind, [width, height]: readonly number[]): Picture {
    const label = `${this.#name}${kind} ${role}`;
    const floats = this.#floats.get(label) ?? new Picture(host, label, width, height, kind);
    this.#floats.set(label, floats);
    return floats;
  }

  #applyClear(host: PassHost, picture: Picture): ColorSource | undefined {
    const color = this.#clearColor;
    this.#clearColor = undefined;
    if (!color) return undefined;
    const held = (): readonly number[] => heldColor(color(), picture, host);
    addClear(host, 'background', picture, held);
    return held;
  }

  #resample(host: PassHost, name: string, source: Picture, over: boolean): void {
    const picture = this.#base;
    const earlier = over ? addSnapshot(host, 'copy earlier picture', picture) : source;
    const overrides = {
      FROM_PICTURE: source.kind === 'encoded',
      FROM_RADIANCE: source.kind === 'radiance',
      READS_EARLIER: over,
    };
    addKernelPass(host, name, (pass) =>
      paint(
        pass,
        [RESAMPLE, RESAMPLE_HALF],
        { source, earlier, picture },
        picture.size[0] * picture.size[1],
        overrides,
      ),
    );
  }
}
