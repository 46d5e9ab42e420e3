import type { Overrides } from '@ashlar/graph/internal';
import { CascadesLayout, FACES_BOTH, MAX_PROJECTORS, ProjectionLayout, structWords } from '@ashlar/wgsl';
import { features } from '../features/load.ts';
import type { DeviceState } from '../frame/device-state.ts';
import type { StageList } from '../frame/stages.ts';
import { type FrameHost, importBuffer } from '../frame/view-context.ts';
import type { Pose } from '../frame/viewpoint.ts';
import type { TrackedBuffer } from '../gpu/kernel-pass.ts';
import { maxBindingBytes } from '../gpu/limits.ts';
import { createUniform } from '../gpu/uniform.ts';
import type { SceneState } from '../resident/scene-set.ts';
import { cascadePose, cascadeWords, fitCascades } from './cascades.ts';
import type { ProjectorShot } from './projection.ts';
import type { ShadowHelper } from './shadow-helper.ts';
import { type MapPlace, ShadowMap } from './shadow-map.ts';
import { mapSizesWithin } from './shadow-settings.ts';

/** For each pixel of `lodError`. Most of a level's error is in its normals and colours, which cast no shadow. */
const SUN_LOD_TEXELS = 3;

/** The lights that cast shadows, as they were when a frame was asked for. */
export interface ShadowShot {
  readonly sun:
    | { readonly direction: readonly number[]; readonly mapSize: number; readonly filterSize: number }
    | undefined;
  readonly projectors: readonly ProjectorShot[];
  readonly lodError: number;
}

/** What shading takes from the shadows. */
export interface ShadowInputs {
  readonly bindings: Readonly<Record<'shadowMaps' | 'cascades' | 'projections', TrackedBuffer>>;
  readonly overrides: Overrides;
}

export interface ProjectorMap {
  readonly shot: ProjectorShot;
  readonly map: ShadowMap;
  readonly place: MapPlace;
}

/** The shadow maps of one view of a scene. They lie end to end in one buffer, the widest cascade first. */
export class Shadows {
  projectors: readonly ProjectorMap[] = [];
  /** Changes when the passes must be declared again. */
  key = '';
  readonly #state: DeviceState;
  readonly #prefix: string;
  readonly #uniforms: Record<'cascades' | 'projections', GPUBuffer>;
  /** Widest first. One that is not needed just now keeps its room, so that a moving camera allocates nothing. */
  readonly #cascades: ShadowMap[] = [];
  readonly #byHelper = new Map<ShadowHelper, { map: ShadowMap; updates: number }>();
  #depths: GPUBuffer | undefined;
  #overrides: Overrides = {};
  #scene: SceneState['scene'] | undefined;

  constructor(state: DeviceState, prefix: string) {
    this.#state = state;
    this.#prefix = prefix;
    this.#uniforms = {
      cascades: createUniform(state.device, 'cascades', CascadesLayout.words),
      projections: createUniform(state.device, 'projections', ProjectionLayout.words * MAX_PROJECTORS),
    };
  }

  get maps(): ShadowMap[] {
    return [...this.#cascades, ...this.projectors.map(({ map }) => map)];
  }

  get bytes(): number {
    return this.#depths?.size ?? 0;
  }

  plan(scene: SceneState, camera: Pose, { sun, projectors, lodError }: ShadowShot): void {
    const { device } = this.#state;
    const bounds = sun && scene.extent.bounds;
    const fit = bounds && fitCascades(bounds, sun.direction, camera);
    const needed = fit?.squares.length ?? 0;
    this.#keepCascades(scene.scene === this.#scene && fit ? Math.max(needed, this.#cascades.length) : needed);
    this.#scene = scene.scene;

    const wanted = [
      ...this.#cascades.map(() => sun?.mapSize ?? 0),
      ...projectors.map(({ settings }) => settings.maxSize),
    ];
    const sizes = mapSizesWithin(
      wanted,
      Math.min(device.limits.maxTextureDimension2D, 16384),
      maxBindingBytes(device) / 4,
    );
    const starts = sizes.map((_, index) => sizes.slice(0, index).reduce((sum, size) => sum + size * size, 0));
    const eye = camera.world.slice(12, 15);
    if (fit) {
      this.#cascades.forEach((map, index) => {
        const place = { start: starts[index], size: sizes[0], bit: 1, lodError: lodError * SUN_LOD_TEXELS };
        map.plan(scene, cascadePose(fit, Math.max(needed - 1 - index, 0)), place, FACES_BOTH, scene.castersKey(1));
        if (index >= needed) map.rest();
      });
      const words = cascadeWords(fit, eye, sizes[0], lodError * SUN_LOD_TEXELS);
      device.queue.writeBuffer(this.#uniforms.cascades, 0, words);
    }
    const first = this.#cascades.length;
    this.#planProjectors(scene, eye, projectors, (index) => ({
      start: starts[first + index],
      size: sizes[first + index],
      bit: 2 << index,
      lodError,
    }));

    this.#arrange(sizes.reduce((sum, size) => sum + size * size, 0));
    this.#overrides = {
      HAS_SUN_SHADOW: Boolean(fit),
      HAS_CASCADES: this.#cascades.length > 1,
      SUN_FILTER_SIZE: fit ? sun.filterSize : 0,
      PROJECTOR_COUNT: projectors.length,
    };
    const extras = projectors.map(({ helper, inset }) => [helper.link.wantsTexture, inset]);
    this.key = JSON.stringify([this.#overrides, extras, this.maps.map(({ key }) => key)]);
  }

  addPasses(view: FrameHost, stages: StageList): ShadowInputs {
    const host = { ...view, overrides: { COVERAGE_SAMPLES: 1, CLIPS: false } };
    stages.add(...this.maps);
    const shadowMaps = importBuffer(host, 'shadow maps', () => this.#depths as GPUBuffer);
    for (const map of this.maps) map.addPasses(host, shadowMaps);
    const cascades = importBuffer(host, 'cascades', this.#uniforms.cascades);
    const projections = importBuffer(host, 'projections', this.#uniforms.projections);
    return { bindings: { shadowMaps, cascades, projections }, overrides: this.#overrides };
  }

  dispose(): void {
    for (const map of this.maps) map.dispose();
    for (const buffer of [this.#depths, ...Object.values(this.#uniforms)]) buffer?.destroy();
  }

  #keepCascades(count: number): void {
    for (const map of this.#cascades.splice(count)) map.dispose();
    while (this.#cascades.length < count) {
      this.#cascades.push(new ShadowMap(this.#state, `${this.#prefix}sun shadow ${this.#cascades.length}: `));
    }
  }

  #planProjectors(
    scene: SceneState,
    eye: Float64Array,
    shots: readonly ProjectorShot[],
    placeOf: (index: number) => MapPlace,
  ): void {
    for (const [helper, { map }] of this.#byHelper) {
      if (shots.some((shot) => shot.helper === helper)) continue;
      map.dispose();
      this.#byHelper.delete(helper);
    }
    const words = new Uint32Array(ProjectionLayout.words * shots.length);
    this.projectors = shots.map((shot, index) => {
      const { helper, settings, updates } = shot;
      const known = this.#byHelper.get(helper);
      const map = known?.map ?? new ShadowMap(this.#state, '');
      map.prefix = `${this.#prefix}projector shadow ${index}: `;
      this.#byHelper.set(helper, { map, updates });
      const place = placeOf(index);
      const pose = (!settings.autoUpdate && known?.updates === updates && map.pose) || shot.pose;
      map.plan(scene, pose, place, shot.faces, `${updates} ${settings.autoUpdate && scene.castersKey(place.bit)}`);
      helper.link.mapSize = place.size;
      structWords(
        ProjectionLayout,
        features().projectionValues(shot, pose, eye, place),
        words,
        index * ProjectionLayout.words,
      );
      return { shot, map, place };
    });
    if (shots.length > 0) this.#state.device.queue.writeBuffer(this.#uniforms.projections, 0, words);
  }

  /** Makes a new buffer if any map has moved, and carries over those that keep their size. */
  #arrange(texels: number): void {
    const { device } = this.#state;
    const [old, { maps }] = [this.#depths, this];
    // A buffer cannot be empty.
    const size = Math.max(texels * 4, 16);
    const stays = ({ place, stored }: ShadowMap): boolean =>
      place?.start === stored?.start && place?.size === stored?.size;
    if (old?.size === size && maps.every(stays)) return;
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST | GPUBufferUsage.COPY_SRC;
    this.#depths = device.createBuffer({ label: 'shadow maps', size, usage });
    const encoder = device.createCommandEncoder({ label: 'move shadow maps' });
    for (const map of maps) {
      const { place, stored } = map;
      if (old && place && stored?.size === place.size) {
        encoder.copyBufferToBuffer(old, stored.start * 4, this.#depths, place.start * 4, place.size ** 2 * 4);
      }
      map.stored = place;
    }
    device.queue.submit([encoder.finish()]);
    old?.destroy();
  }
}
