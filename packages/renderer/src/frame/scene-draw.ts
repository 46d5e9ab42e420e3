import {
  BackdropLayout,
  BLENDED_KEPT,
  BLENDED_SOLID,
  DepthMapLayout,
  FACES_FRONT,
  LightingLayout,
  structWords,
} from '@ashlar/wgsl';
import type { ListenerPass } from '../events/dispatch.ts';
import { features } from '../features/load.ts';
import type { DrawCommand } from '../frame-buffer/commands.ts';
import { createUniform } from '../gpu/uniform.ts';
import type { SceneCapture } from '../resident/scene-set.ts';
import { type ShadowShot, Shadows } from '../shadow/shadows.ts';
import { cullsOccluded } from './cull.ts';
import type { DeviceState } from './device-state.ts';
import { type Phase, phasesOf } from './phases.ts';
import type { QueueReport } from './queues.ts';
import { RasterView } from './raster-view.ts';
import { blendsIn, type Grid } from './settings.ts';
import { toleranceOf, viewpointOf } from './viewpoint.ts';

/** All that is needed to draw a scene again, without looking at objects that may have changed since. */
export interface Shot {
  readonly command: DrawCommand;
  readonly capture: SceneCapture;
  readonly lighting: Uint32Array<ArrayBuffer>;
  readonly shadows: ShadowShot;
  readonly passes: readonly ListenerPass[];
}

/** What one drawing of a scene keeps on the GPU from frame to frame. */
export class SceneDraw {
  readonly prefix: string;
  readonly shadows: Shadows;
  readonly uniforms: Readonly<Record<'lighting' | 'backdrop' | 'depthMap', GPUBuffer>>;
  /** One, unless listeners' passes come between its parts. */
  phases: readonly (Phase & { readonly view: RasterView })[] = [];
  shot!: Shot;
  readonly #state: DeviceState;
  readonly #views: RasterView[] = [];

  constructor(state: DeviceState, prefix: string) {
    const { device } = state;
    this.#state = state;
    this.prefix = prefix;
    this.shadows = new Shadows(state, prefix);
    this.uniforms = {
      lighting: createUniform(device, 'lighting', LightingLayout.words),
      backdrop: createUniform(device, 'backdrop', BackdropLayout.words),
      depthMap: createUniform(device, 'depth map', DepthMapLayout.words),
    };
  }

  /** Must come before all else. `pixelScale` is the grid's pixels for each of the output's. */
  prepare(shot: Shot, grid: Grid, pixelScale: readonly number[]): void {
    const { command, capture } = shot;
    const { camera } = capture;
    const { queue } = this.#state.device;
    this.shot = shot;
    const blends = blendsIn(command.settings.view) && !command.area?.target.isDepthMap;
    const values = {
      ...viewpointOf(camera, grid, command.clippingPlanes),
      pixelScale,
      tolerance: toleranceOf(camera, command.settings.lodError * pixelScale[1], grid.height),
      firstPixel: 0,
      shadowBit: 0,
      faces: FACES_FRONT,
      blended: blends ? BLENDED_KEPT : BLENDED_SOLID,
    };
    const cuts = blends ? shot.passes.map(({ after }) => after) : [];
    this.phases = phasesOf(capture.state.census, blends, cuts).map((phase, index) => {
      this.#views[index] ??= new RasterView(this.#state, '');
      const view = this.#views[index];
      view.prefix = this.prefix + phase.name;
      view.prepare(capture.state, grid, { ...values, streams: phase.streamBits });
      return { ...phase, view };
    });
    for (const view of this.#views.splice(this.phases.length)) view.dispose();
    this.shadows.plan(capture.state, camera, shot.shadows);
    queue.writeBuffer(this.uniforms.lighting, 0, shot.lighting);
    if (!command.area?.target.isDepthMap) return;
    queue.writeBuffer(
      this.uniforms.depthMap,
      0,
      structWords(DepthMapLayout, { mapping: features().depthMapping(camera, command.depthMap) }),
    );
  }

  /** Changes when its passes must be declared again. */
  get key(): string {
    const { settings, clippingPlanes } = this.shot.command;
    const views = this.phases.map(({ view }) => view.key);
    return [
      settings.rasterizer,
      settings.view,
      settings.toneMapping,
      cullsOccluded(settings, this.shot.capture.state.census),
      clippingPlanes.length > 0,
      views,
      this.shadows.key,
    ].join();
  }

  /** Reads the queues of its views and of its shadow maps. */
  async check(): Promise<QueueReport> {
    const read = (views: readonly RasterView[]): Promise<QueueReport[]> =>
      Promise.all(views.map(({ queues }) => queues.watch.read()));
    const [own, shadows] = await Promise.all([
      read(this.#views),
      read(this.shadows.maps.filter(({ isResting }) => !isResting)),
    ]);
    return {
      whole: [...own, ...shadows].every(({ whole }) => whole),
      visibleTriangles: own.reduce((sum, { visibleTriangles }) => sum + visibleTriangles, 0),
    };
  }

  dispose(): void {
    for (const owner of [...this.#views, this.shadows]) owner.dispose();
    for (const buffer of Object.values(this.uniforms)) buffer.destroy();
  }
}
