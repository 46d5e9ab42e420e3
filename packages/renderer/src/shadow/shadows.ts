import type { Overrides } from '@ashlar/graph/internal';
import {
  CascadesLayout,
  FACES_BOTH,
  MAX_PROJECTORS,
  ProjectionLayout,
  SUN_SHADOW_BIT,
  structWords,
} from '@ashlar/wgsl';
import { features } from '../features/load.ts';
import type { DeviceState } from '../frame/device-state.ts';
import type { StageList } from '../frame/stages.ts';
import { type FrameHost, importBuffer } from '../frame/view-context.ts';
import type { Pose } from '../frame/viewpoint.ts';
import type { TrackedBuffer } from '../gpu/kernel-pass.ts';
import { createUniform } from '../gpu/uniform.ts';
import type { SceneState } from '../resident/scene-set.ts';
import { type CascadeFit, cascadePose, cascadeWords, fitCascades } from './cascades.ts';
import { MapBuffer, type MapPlace } from './map-buffer.ts';
import type { ProjectorShot } from './projection.ts';
import type { ShadowHelper } from './shadow-helper.ts';
import { ShadowMap } from './shadow-map.ts';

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

/** What is kept of a helper from frame to frame. */
interface HelperMap {
  readonly map: ShadowMap;
  /** Without `autoUpdate`, where the projector was when `updates` last changed. */
  readonly pose: Pose;
  readonly updates: number;
}

export interface ProjectorMap extends HelperMap {
  readonly shot: ProjectorShot;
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
  readonly #byHelper = new Map<ShadowHelper, HelperMap>();
  readonly #depths: MapBuffer<ShadowMap>;
  #overrides: Overrides = {};
  #scene: SceneState['scene'] | undefined;

  constructor(state: DeviceState, prefix: string) {
    this.#state = state;
    this.#prefix = prefix;
    this.#depths = new MapBuffer(state.device);
    this.#uniforms = {
      cascades: createUniform(state.device, 'cascades', CascadesLayout.words),
      projections: createUniform(state.device, 'projections', ProjectionLayout.words * MAX_PROJECTORS),
    };
  }

  get maps(): ShadowMap[] {
    return [...this.#cascades, ...this.projectors.map(({ map }) => map)];
  }

  get bytes(): number {
    return this.#depths.buffer?.size ?? 0;
  }

  plan(scene: SceneState, camera: Pose, { sun, projectors, lodError }: ShadowShot): void {
    const bounds = sun && scene.shadowBounds(camera);
    const fit = bounds && fitCascades(bounds, sun.direction, camera);
    const needed = fit?.squares.length ?? 0;
    this.#keepCascades(scene.scene === this.#scene && fit ? Math.max(needed, this.#cascades.length) : needed);
    this.#scene = scene.scene;

    const kept = this.#keepProjectors(projectors);
    const places = this.#depths.arrange(
      [...this.#cascades, ...kept.map(({ map }) => map)],
      [...this.#cascades.map(() => sun?.mapSize ?? 0), ...projectors.map(({ settings }) => settings.maxSize)],
    );
    const first = this.#cascades.length;
    this.projectors = projectors.map((shot, index) => ({ ...kept[index], shot, place: places[first + index] }));
    const eye = camera.world.slice(12, 15);
    if (fit) this.#planCascades(scene, eye, fit, places, lodError * SUN_LOD_TEXELS);
    if (projectors.length > 0) this.#planProjectors(scene, eye, lodError);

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
    const shadowMaps = importBuffer(host, 'shadow maps', () => this.#depths.buffer as GPUBuffer);
    for (const map of this.maps) map.addPasses(host, shadowMaps);
    const cascades = importBuffer(host, 'cascades', this.#uniforms.cascades);
    const projections = importBuffer(host, 'projections', this.#uniforms.projections);
    return { bindings: { shadowMaps, cascades, projections }, overrides: this.#overrides };
  }

  dispose(): void {
    for (const owner of [...this.maps, this.#depths]) owner.dispose();
    for (const buffer of Object.values(this.#uniforms)) buffer.destroy();
  }

  #keepCascades(count: number): void {
    for (const map of this.#cascades.splice(count)) map.dispose();
    while (this.#cascades.length < count) {
      this.#cascades.push(new ShadowMap(this.#state, `${this.#prefix}sun shadow ${this.#cascades.length}: `));
    }
  }

  #keepProjectors(shots: readonly ProjectorShot[]): HelperMap[] {
    for (const [helper, { map }] of this.#byHelper) {
      if (shots.some((shot) => shot.helper === helper)) continue;
      map.dispose();
      this.#byHelper.delete(helper);
    }
    return shots.map(({ helper, settings, updates, pose }, index) => {
      const known = this.#byHelper.get(helper);
      const map = known?.map ?? new ShadowMap(this.#state, '');
      map.prefix = `${this.#prefix}projector shadow ${index}: `;
      const stays = !settings.autoUpdate && known?.updates === updates;
      const kept = { map, updates, pose: stays ? known.pose : pose };
      this.#byHelper.set(helper, kept);
      return kept;
    });
  }

  #planCascades(
    scene: SceneState,
    eye: Float64Array,
    fit: CascadeFit,
    places: readonly MapPlace[],
    lodError: number,
  ): void {
    const last = fit.squares.length - 1;
    const shared = { bit: SUN_SHADOW_BIT, lodError, faces: FACES_BOTH, casters: scene.castersKey(SUN_SHADOW_BIT) };
    this.#cascades.forEach((map, index) => {
      map.plan(scene, { ...shared, pose: cascadePose(fit, Math.max(last - index, 0)), place: places[index] });
      if (index > last) map.rest();
    });
    this.#state.device.queue.writeBuffer(this.#uniforms.cascades, 0, cascadeWords(fit, eye, places[0].size, lodError));
  }

  #planProjectors(scene: SceneState, eye: Float64Array, lodError: number): void {
    const words = new Uint32Array(ProjectionLayout.words * this.projectors.length);
    this.projectors.forEach(({ shot, map, pose, place }, index) => {
      const { helper, settings, updates, faces } = shot;
      const bit = SUN_SHADOW_BIT << (1 + index);
      const casters = `${updates} ${settings.autoUpdate && scene.castersKey(bit)}`;
      map.plan(scene, { pose, place, bit, lodError, faces, casters });
      helper.link.mapSize = place.size;
      const values = features().projectionValues(shot, pose, eye, { ...place, bit });
      structWords(ProjectionLayout, values, words, index * ProjectionLayout.words);
    });
    this.#state.device.queue.writeBuffer(this.#uniforms.projections, 0, words);
  }
}
