import { BackdropLayout, BLENDED_KEPT, BLENDED_SOLID, FACES_FRONT, LightingLayout, structWords } from '@ashlar/wgsl';
import { createUniform } from '../gpu/uniform.ts';
import type { GpuScene } from '../resident/gpu-scene.ts';
import { type ShadowShot, Shadows } from '../shadow/shadows.ts';
import type { DeviceState } from './device-state.ts';
import type { QueueReport } from './queues.ts';
import { RasterView } from './raster-view.ts';
import { blendsIn, type Grid, type Settings } from './settings.ts';
import type { Stage } from './stages.ts';
import { type Pose, viewpointOf } from './viewpoint.ts';

/** All that is needed to draw a scene again, without looking at objects that may have changed since. */
export interface Shot {
  readonly scene: GpuScene;
  readonly settings: Settings;
  readonly grid: Grid;
  readonly camera: Pose;
  readonly backdrop: readonly number[];
  readonly lighting: Uint32Array<ArrayBuffer>;
  readonly shadows: ShadowShot;
}

/** What one drawing of a scene keeps on the GPU from frame to frame. */
export class SceneDraw {
  readonly view: RasterView;
  readonly shadows: Shadows;
  readonly uniforms: Readonly<Record<'lighting' | 'backdrop', GPUBuffer>>;
  shot!: Shot;
  readonly #device: GPUDevice;

  constructor(state: DeviceState, prefix: string) {
    const { device } = state;
    this.#device = device;
    this.view = new RasterView(state, prefix);
    this.shadows = new Shadows(state, prefix);
    this.uniforms = {
      lighting: createUniform(device, 'lighting', LightingLayout.words),
      backdrop: createUniform(device, 'backdrop', BackdropLayout.words),
    };
  }

  /** Must come before all else. */
  prepare(shot: Shot): void {
    const { scene, settings, grid, camera } = shot;
    this.shot = shot;
    const blended = blendsIn(settings.view) ? BLENDED_KEPT : BLENDED_SOLID;
    this.view.prepare(scene, grid, {
      ...viewpointOf(camera, grid),
      firstPixel: 0,
      shadowBit: 0,
      faces: FACES_FRONT,
      blended,
    });
    this.shadows.plan(scene, camera, shot.shadows);
    this.#device.queue.writeBuffer(this.uniforms.lighting, 0, shot.lighting);
    this.#device.queue.writeBuffer(this.uniforms.backdrop, 0, structWords(BackdropLayout, { color: shot.backdrop }));
  }

  /** Changes when its passes must be declared again. */
  get key(): string {
    return [...Object.values(this.shot.settings), this.shot.backdrop[3], this.view.key, this.shadows.key].join();
  }

  get stages(): Stage[] {
    return [...this.shadows.maps, this.view];
  }

  /** Reads the queues of the camera's view and of its shadow maps. */
  async check(): Promise<QueueReport> {
    const views = [this.view, ...this.shadows.maps.filter(({ isResting }) => !isResting)];
    const reports = await Promise.all(views.map(({ queues }) => queues.watch.read()));
    return { ...reports[0], whole: reports.every(({ whole }) => whole) };
  }

  dispose(): void {
    this.view.dispose();
    this.shadows.dispose();
    for (const buffer of Object.values(this.uniforms)) buffer.destroy();
  }
}
