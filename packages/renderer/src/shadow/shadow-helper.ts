import { AshlarError, type Camera, type Color, Object3D, Signal } from '@ashlar/core';
import { disposedError } from '@ashlar/core/internal';
import { MAX_PROJECTORS } from '@ashlar/wgsl';
import type { Renderer } from '../renderer.ts';
import {
  checkedInset,
  checkShadowHelper,
  type ShadowBlitOptions,
  type ShadowHelperOptions,
  type ShadowMode,
  withDefaults,
} from './helper-options.ts';

/**
 * Shadows from a projector, between the objects that you name. A group stands for all that is in it.
 *
 * @example
 * const shadows = new ShadowHelper(renderer, projector, { mode: 'pcf' });
 * shadows.addCaster(statue).addReceiver(floor);
 */
export class ShadowHelper implements Required<ShadowHelperOptions> {
  /** The projector. Assign another to change it. */
  lightSource: Camera;
  declare maxSize: number;
  declare mode: ShadowMode;
  declare filterSize: number;
  declare edgeSize: number;
  declare bias: number;
  declare border: number;
  declare cullingMode: 'inverted' | 'normal' | 'none';
  declare ambientLight: Color;
  declare lightMode: 'disabled' | 'enabled';
  declare additionalColorMode: 'disabled' | 'enabled';
  declare autoAdjustFov: boolean;
  declare autoUpdate: boolean;
  /** Fires while a frame is recorded, when `isRenderingShadowMap` or `isRenderingShadowPass` has become true. */
  readonly rendering: Signal = new Signal();

  /** @internal */
  readonly members = { casters: new Set<Object3D>(), receivers: new Set<Object3D>(), revision: 0 };
  /** @internal What the renderer is asked for, and what it answers. */
  readonly link: {
    updates: number;
    wantsTexture: boolean;
    inset?: Required<ShadowBlitOptions>;
    /** Gives the copy of the map for as long as the renderer keeps it. */
    texture?: () => GPUTexture | undefined;
    mapSize?: number;
    stage?: 'map' | 'pass';
  } = { updates: 0, wantsTexture: false };
  readonly #helpers: ShadowHelper[];

  constructor(renderer: Renderer, lightSource: Camera, options: ShadowHelperOptions = {}) {
    this.lightSource = lightSource;
    Object.assign(this, withDefaults(options));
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

  /** The objects that were added. A group counts once. */
  get casterCount(): number {
    return this.members.casters.size;
  }

  /** The objects that were added. A group counts once. */
  get receiverCount(): number {
    return this.members.receivers.size;
  }

  /** The side of the map in the last frame, which the device may have capped. Undefined before the first. */
  get mapSize(): number | undefined {
    return this.link.mapSize;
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

  /** `castShadow` concerns only the sun, and makes no difference here. */
  addCaster(object: Object3D): this {
    return this.#edit('casters', 'add', object);
  }

  removeCaster(object: Object3D): this {
    return this.#edit('casters', 'delete', object);
  }

  /** `receiveShadow` concerns only the sun, and makes no difference here. */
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
   * from the first frame after this has been called: until then, and after a frame that has no shadows, the result
   * is undefined.
   */
  getShadowMap(): GPUTexture | undefined {
    this.#checkAlive();
    this.link.wantsTexture = true;
    return this.link.texture?.();
  }

  /** Shows the map in a square of the next frame, for debugging. */
  blit(options: ShadowBlitOptions = {}): void {
    this.#checkAlive();
    this.link.inset = checkedInset(options);
  }

  /** Ends its shadows. Their memory is freed with the next frame. */
  dispose(): void {
    if (this.isInitialized) this.#helpers.splice(this.#helpers.indexOf(this), 1);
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
