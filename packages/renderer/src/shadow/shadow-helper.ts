import { AshlarError, type Camera, type Color, Object3D, Signal } from '@ashlar/core';
import { disposedError } from '@ashlar/core/internal';
import { MAX_PROJECTORS } from '@ashlar/wgsl';
import type { Renderer } from '../renderer.ts';
import { checkShadowHelper, definedOptions } from './shadow-settings.ts';

export type ShadowMode = 'plain' | 'edge-smoothing' | 'pcf' | 'pcf-edge-smoothing';

/** Each can also be changed later, as a property of the helper. */
export interface ShadowHelperOptions {
  /** The map's side in texels, at most. Default 2048. */
  maxSize?: number;
  /** Default `'plain'`. Edge smoothing fades shadows out toward the map's edge; PCF softens their outlines. */
  mode?: ShadowMode;
  /** With PCF, n takes (2n + 1)² samples. Default 1. */
  filterSize?: number;
  /** With edge smoothing, the share of the map's side over which shadows fade. Default 0.1. */
  edgeSize?: number;
  /** How far toward the projector a receiver is moved, in the world's units, beside an automatic bias. Default 0.008. */
  bias?: number;
  /** Texels at the map's edge that cast nothing. Default 1. */
  border?: number;
  /** Which faces of a single-sided caster cast: its back faces (the default), its front faces, or both. */
  cullingMode?: 'inverted' | 'normal' | 'none';
  /** What lights a surface in the shadow, in place of the sky. Default `'#3c3c3c'`. */
  ambientLight?: Color;
  /** Whether the sun and the lights still shine in the shadow. Default `'disabled'`. */
  lightMode?: 'disabled' | 'enabled';
  /** Whether emissive colour still shows in the shadow. Default `'disabled'`. */
  additionalColorMode?: 'disabled' | 'enabled';
  /**
   * When false, the default, a perspective projector's near plane is as wide at any distance past 1 as it is at 1, so
   * moving it out zooms the map in. When true, the field of view holds whatever the near plane.
   */
  autoAdjustFov?: boolean;
  /** Default true: the map is drawn whenever its projector or a caster has changed. Else only `updateShadowMap` does it. */
  autoUpdate?: boolean;
}

/**
 * Shadows from a projector, between the objects that you name. A group stands for all that is in it.
 *
 * @example
 * const shadows = new ShadowHelper(renderer, projector, { mode: 'pcf' });
 * shadows.addCaster(statue).addReceiver(floor);
 */
export class ShadowHelper implements Required<ShadowHelperOptions> {
  lightSource: Camera;
  maxSize = 2048;
  mode: ShadowMode = 'plain';
  filterSize = 1;
  edgeSize = 0.1;
  bias = 0.008;
  border = 1;
  cullingMode: 'inverted' | 'normal' | 'none' = 'inverted';
  ambientLight: Color = '#3c3c3c';
  lightMode: 'disabled' | 'enabled' = 'disabled';
  additionalColorMode: 'disabled' | 'enabled' = 'disabled';
  autoAdjustFov = false;
  autoUpdate = true;
  /** Fires while a frame is recorded, when `isRenderingShadowMap` or `isRenderingShadowPass` has become true. */
  readonly rendering: Signal = new Signal();

  /** @internal */
  readonly members = { casters: new Set<Object3D>(), receivers: new Set<Object3D>(), revision: 0 };
  /** @internal What the renderer is asked for, and what it answers. */
  readonly link: {
    updates: number;
    wantsTexture: boolean;
    inset?: { x: number; y: number; size: number };
    texture?: GPUTexture;
    size?: number;
    stage?: 'map' | 'pass';
  } = { updates: 0, wantsTexture: false };
  readonly #helpers: ShadowHelper[];

  constructor(renderer: Renderer, lightSource: Camera, options: ShadowHelperOptions = {}) {
    this.lightSource = lightSource;
    Object.assign(this, definedOptions(options));
    checkShadowHelper(this);
    if (!renderer.frameBuffer.isInitialized) throw disposedError('renderer');
    this.#helpers = renderer.shadowHelpers;
    if (this.#helpers.length === MAX_PROJECTORS) {
      throw new AshlarError(
        'too-many-shadows',
        `A renderer has at most ${MAX_PROJECTORS} shadow helpers. Dispose of one.`,
      );
    }
    this.#helpers.push(this);
  }

  get casterCount(): number {
    return this.members.casters.size;
  }

  get receiverCount(): number {
    return this.members.receivers.size;
  }

  /** The side of the map in the last frame, which the device may have capped. Undefined before the first. */
  get size(): number | undefined {
    return this.link.size;
  }

  /** True until it, or its renderer, is disposed of. */
  get isInitialized(): boolean {
    return this.#helpers.includes(this);
  }

  /** True while the passes that draw its map are recorded. */
  get isRenderingShadowMap(): boolean {
    return this.link.stage === 'map';
  }

  /** True while the passes that shade with its map are recorded. */
  get isRenderingShadowPass(): boolean {
    return this.link.stage === 'pass';
  }

  addCaster(object: Object3D): this {
    return this.#edit('casters', 'add', object);
  }

  removeCaster(object: Object3D): this {
    return this.#edit('casters', 'delete', object);
  }

  addReceiver(object: Object3D): this {
    return this.#edit('receivers', 'add', object);
  }

  removeReceiver(object: Object3D): this {
    return this.#edit('receivers', 'delete', object);
  }

  /** Has the map drawn again with the next frame. */
  updateShadowMap(): void {
    this.#checkAlive();
    this.link.updates++;
  }

  /**
   * The map as an `r32float` texture of reversed depths, 0 where nothing casts. A copy costs memory, so it is made only
   * from the first frame after this has been called: until then the result is undefined.
   */
  getShadowMap(): GPUTexture | undefined {
    this.#checkAlive();
    this.link.wantsTexture = true;
    return this.link.texture;
  }

  /** Shows the map in a square of the next frame, for debugging. */
  blit({ x = 0, y = 0, size = 256 }: { x?: number; y?: number; size?: number } = {}): void {
    this.#checkAlive();
    if (![x, y, size].every(Number.isInteger) || size < 1 || size > 8192) {
      throw new AshlarError(
        'bad-option',
        `A map is shown at whole pixels, 1 to 8192 wide, not at ${x}, ${y} and ${size} wide.`,
      );
    }
    this.link.inset = { x, y, size };
  }

  /** Ends its shadows. Their memory is freed with the next frame. */
  dispose(): void {
    if (this.isInitialized) this.#helpers.splice(this.#helpers.indexOf(this), 1);
    this.link.texture = undefined;
  }

  #edit(set: 'casters' | 'receivers', action: 'add' | 'delete', object: Object3D): this {
    this.#checkAlive();
    if (!(object instanceof Object3D))
      throw new AshlarError('bad-object', `Only objects can be ${set}, not ${object}.`);
    if (this.members[set].has(object) === (action === 'add')) return this;
    this.members[set][action](object);
    this.members.revision++;
    return this;
  }

  #checkAlive(): void {
    if (!this.isInitialized) throw disposedError('shadow helper');
  }
}
