import { AshlarError, type Camera, type Pixels } from '@ashlar/core';
import { RenderGraph } from '@ashlar/graph';
import { KeptResources } from '../gpu/kept-resources.ts';
import { GpuScene } from '../resident/gpu-scene.ts';
import { Residency } from '../resident/residency.ts';
import type { Scene } from '../scene/scene.ts';
import { announcing } from '../shadow/helper-passes.ts';
import type { ShadowHelper } from '../shadow/shadow-helper.ts';
import { buildFrame, type FrameOutputs } from './build-frame.ts';
import type { DeviceState } from './device-state.ts';
import { backdropOf, lightingWords, shadowShotOf } from './lighting.ts';
import { type Picked, pickAt } from './pick.ts';
import { readPicture } from './picture.ts';
import type { QueueReport } from './queues.ts';
import { SceneDraw, type Shot } from './scene-draw.ts';
import { gridOf, type Settings } from './settings.ts';
import { runStages, Switch } from './stages.ts';
import { importBuffer } from './view-context.ts';
import { poseOf } from './viewpoint.ts';

/** Everything that a renderer has on one device. When the device is lost, all of it is replaced. */
export class Frame {
  readonly device: GPUDevice;
  readonly graph: RenderGraph;
  readonly #canvas: GPUCanvasContext | undefined;
  readonly #background: (work: Promise<void> | undefined) => void;
  readonly #residency: Residency;
  readonly #kept: KeptResources;
  readonly #draw: SceneDraw;
  readonly #deforming = new Switch();
  #scene: GpuScene | undefined;
  #shot: Shot | undefined;
  #arrivals = 0;
  #built: { key: string; outputs: FrameOutputs } | undefined;

  constructor(
    state: DeviceState,
    canvas: GPUCanvasContext | undefined,
    background: (work: Promise<void> | undefined) => void,
  ) {
    this.device = state.device;
    this.graph = new RenderGraph(state.device);
    this.#canvas = canvas;
    this.#background = background;
    this.#residency = new Residency(state.device, state.onOutdated);
    this.#kept = new KeptResources(state.device);
    this.#draw = new SceneDraw(state, '');
  }

  get gpuBytes(): number {
    return this.#residency.bytes + this.#kept.bytes + this.graph.gpuBytes + this.#draw.shadows.bytes;
  }

  get sourceTriangles(): number {
    return this.#drawn().shot.scene.census.triangles;
  }

  render(scene: Scene, camera: Camera, settings: Settings, helpers: readonly ShadowHelper[]): void {
    const grid = gridOf(settings.width, settings.height);
    const [pose, backdrop] = [poseOf(camera, grid.width / grid.height), backdropOf(scene)];
    const shadows = shadowShotOf(scene, helpers, settings);
    this.#shot = undefined;
    if (this.#scene?.scene !== scene) {
      this.#scene?.dispose();
      this.#scene = new GpuScene(this.#residency, scene);
    }
    this.#scene.update(helpers);
    this.#run({
      scene: this.#scene,
      settings,
      grid,
      camera: pose,
      backdrop,
      shadows,
      lighting: lightingWords(this.#scene),
    });
  }

  redraw(): void {
    this.#run(this.#drawn().shot);
  }

  async check(): Promise<QueueReport> {
    const { deformer } = this.#residency;
    const drawnWith = this.#arrivals;
    const [report] = await Promise.all([
      this.#shot ? this.#draw.check() : { whole: true, visibleTriangles: 0 },
      deformer.settle(),
    ]);
    return { ...report, whole: report.whole && drawnWith === deformer.arrivals };
  }

  readPixels(): Promise<Pixels> {
    return readPicture(this.device, this.#drawn().outputs.picture);
  }

  async pick(x: number, y: number): Promise<Picked | undefined> {
    const { shot, outputs } = this.#drawn();
    if (!outputs.pickable || !(x >= 0 && y >= 0 && x < shot.grid.width && y < shot.grid.height)) return undefined;
    const buffers = { ...outputs.pickable, view: this.#draw.view.uniform, heap: this.#residency.heap.buffer };
    return pickAt(this.device, { buffers, parts: shot.scene.census.parts, eye: shot.camera.world.slice(12) }, x, y);
  }

  dispose(): void {
    this.#scene?.dispose();
    for (const owner of [this.#residency, this.graph, this.#kept, this.#draw]) owner.dispose();
  }

  #drawn(): { shot: Shot; outputs: FrameOutputs } {
    if (this.#shot && this.#built) return { shot: this.#shot, outputs: this.#built.outputs };
    throw new AshlarError('no-frame', 'There is no frame yet, or the last one failed. Call render() first.');
  }

  #run(shot: Shot): void {
    const { deformer, heap } = this.#residency;
    const draw = this.#draw;
    this.#arrivals = deformer.arrivals;
    this.#deforming.rounds = Number(deformer.prepare());
    draw.prepare(shot);
    const key = [draw.key, deformer.reports.isEmpty].join();
    if (this.#built?.key !== key) {
      this.#built = undefined;
      this.graph.reset();
      const base = {
        device: this.device,
        graph: this.graph,
        kept: this.#kept,
        prefix: '',
        isActive: this.#deforming.isActive,
      };
      const host = { ...base, heap: importBuffer(base, 'heap', () => heap.buffer) };
      if (!deformer.reports.isEmpty) deformer.addPass(host, host.heap);
      this.#built = { key, outputs: buildFrame(host, draw, this.#residency.blankMap, this.#canvas) };
      this.#kept.sweep();
    }
    const execute = (): void => announcing(draw.shadows.projectors, draw.view.now.active, () => this.graph.execute());
    for (const work of runStages([this.#deforming, ...draw.stages], execute)) this.#background(work);
    if (this.#deforming.rounds > 0) this.#background(deformer.reports.watch.watch());
    this.#shot = shot;
  }
}
