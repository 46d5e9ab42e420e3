import { AshlarError, type Camera, type Pixels } from '@ashlar/core';
import { RenderGraph } from '@ashlar/graph';
import { BackdropLayout, LightingLayout, structWords, ViewInstanceLayout, ViewLayout } from '@ashlar/wgsl';
import { KeptResources } from '../gpu/kept-resources.ts';
import { Tracked, type TrackedBuffer } from '../gpu/kernel-pass.ts';
import { maxBindingBytes, powerOfTwoAbove, roundUp } from '../gpu/limits.ts';
import { GpuScene } from '../resident/gpu-scene.ts';
import { Residency } from '../resident/residency.ts';
import type { Scene } from '../scene/scene.ts';
import { buildFrame, type FrameOutputs } from './build-frame.ts';
import { backdropOf, lightingWords } from './lighting.ts';
import { type Picked, pickAt } from './pick.ts';
import { readPicture } from './picture.ts';
import { type Overflow, type QueuePlan, Queues } from './queues.ts';
import { blendsIn, type Grid, gridOf, type Settings } from './settings.ts';
import type { ViewContext } from './view-context.ts';
import { type Viewpoint, viewpointOf } from './viewpoint.ts';

export interface FrameOptions {
  readonly canvas: GPUCanvasContext | undefined;
  readonly initialQueueCapacity: number | undefined;
  readonly onOverflow: (overflow: Overflow) => void;
}

/** All that is needed to draw a frame again, without looking at a scene that may have changed since. */
interface Shot {
  readonly scene: GpuScene;
  readonly settings: Settings;
  readonly grid: Grid;
  readonly viewpoint: Viewpoint;
  readonly backdrop: readonly number[];
}

/** Everything that a renderer has on one device. When the device is lost, all of it is replaced. */
export class Frame {
  readonly device: GPUDevice;
  readonly graph: RenderGraph;
  readonly queues: Queues;
  readonly #canvas: GPUCanvasContext | undefined;
  readonly #residency: Residency;
  readonly #kept: KeptResources;
  readonly #uniforms: Record<'view' | 'lighting' | 'backdrop', GPUBuffer>;
  readonly #now = { instanceCount: 0, firstRow: 0, rowCount: 0 };
  #scene: GpuScene | undefined;
  #shot: Shot | undefined;
  #built: { key: string; plan: QueuePlan; outputs: FrameOutputs } | undefined;

  constructor(device: GPUDevice, { canvas, initialQueueCapacity, onOverflow }: FrameOptions) {
    this.device = device;
    this.graph = new RenderGraph(device);
    this.queues = new Queues(device, initialQueueCapacity, onOverflow);
    this.#canvas = canvas;
    this.#residency = new Residency(device);
    this.#kept = new KeptResources(device);
    const uniform = (label: string, { words }: { words: number }): GPUBuffer =>
      device.createBuffer({ label, size: words * 4, usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST });
    this.#uniforms = {
      view: uniform('view', ViewLayout),
      lighting: uniform('lighting', LightingLayout),
      backdrop: uniform('backdrop', BackdropLayout),
    };
  }

  get gpuBytes(): number {
    return this.#residency.bytes + this.#kept.bytes + this.graph.gpuBytes;
  }

  get sourceTriangles(): number {
    return this.#drawn().shot.scene.census.triangles;
  }

  /** Uploads what has changed, and draws. */
  render(scene: Scene, camera: Camera, settings: Settings): void {
    const grid = gridOf(settings.width, settings.height);
    const [viewpoint, backdrop] = [viewpointOf(camera, grid), backdropOf(scene)];
    // From here on the heap changes, so the frame before can no longer be drawn again.
    this.#shot = undefined;
    if (this.#scene?.scene !== scene) {
      this.#scene?.dispose();
      this.#scene = new GpuScene(this.#residency, scene);
    }
    const before = this.#scene.census;
    this.#scene.update();
    if (this.#scene.census !== before) this.queues.startAfresh();
    this.device.queue.writeBuffer(this.#uniforms.lighting, 0, lightingWords(this.#scene));
    this.device.queue.writeBuffer(this.#uniforms.backdrop, 0, structWords(BackdropLayout, { color: backdrop }));
    this.#draw({ scene: this.#scene, settings, grid, viewpoint, backdrop });
  }

  /** Draws the last frame again, with the room that its queues have been given since. */
  redraw(): void {
    this.#draw(this.#drawn().shot);
  }

  readPixels(): Promise<Pixels> {
    return readPicture(this.device, this.#drawn().outputs.picture);
  }

  async pick(x: number, y: number): Promise<Picked | undefined> {
    const { shot, outputs } = this.#drawn();
    if (!outputs.pickable || !(x >= 0 && y >= 0 && x < shot.grid.width && y < shot.grid.height)) return undefined;
    const buffers = { ...outputs.pickable, view: this.#uniforms.view, heap: this.#residency.heap.buffer };
    return pickAt(this.device, { buffers, parts: shot.scene.census.parts, eye: shot.viewpoint.eye }, x, y);
  }

  dispose(): void {
    this.#scene?.dispose();
    for (const owner of [this.#residency, this.graph, this.#kept, this.queues]) owner.dispose();
    for (const buffer of Object.values(this.#uniforms)) buffer.destroy();
  }

  #drawn(): { shot: Shot; outputs: FrameOutputs } {
    if (this.#shot && this.#built) return { shot: this.#shot, outputs: this.#built.outputs };
    throw new AshlarError('no-frame', 'There is no frame yet, or the last one failed. Call render() first.');
  }

  #draw(shot: Shot): void {
    const { scene, settings, grid, viewpoint } = shot;
    this.queues.prepare(scene.census, grid);
    this.#shot = shot;
    this.#build(shot);
    const { bandRows } = this.queues.plan;
    const instanceCount = scene.census.parts.length;
    for (let firstRow = 0; firstRow < grid.height; firstRow += bandRows) {
      const rowCount = Math.min(bandRows, grid.pixels / grid.rowStride - firstRow);
      Object.assign(this.#now, { instanceCount, firstRow, rowCount });
      const view = structWords(ViewLayout, {
        ...viewpoint,
        instanceCount,
        instanceList: scene.lists.instances,
        band: [firstRow, Math.min(firstRow + rowCount, grid.height) - 1],
        blendAsOpaque: Number(!blendsIn(settings.view)),
      });
      this.device.queue.writeBuffer(this.#uniforms.view, 0, view);
      this.graph.execute();
    }
  }

  /** Declares the graph again if its shape must change. */
  #build({ scene: { census }, settings, grid, backdrop }: Shot): void {
    const { device, graph } = this;
    const { plan } = this.queues;
    const instanceCapacity = instanceCapacityFor(census.parts.length, device);
    const key = [...Object.values(settings), census.signature, instanceCapacity, backdrop[3]].join();
    if (this.#built?.key === key && this.#built.plan === plan) return;

    this.#built = undefined;
    graph.reset();
    const imported = (name: string, buffer: GPUBuffer | (() => GPUBuffer)): TrackedBuffer =>
      new Tracked(graph.importBuffer(name, buffer));
    const view: ViewContext = {
      device,
      graph,
      kept: this.#kept,
      grid,
      census,
      capacities: plan.capacities,
      instanceCapacity,
      now: this.#now,
      shared: {
        view: imported('view', this.#uniforms.view),
        heap: imported('heap', () => this.#residency.heap.buffer),
        queues: imported('queues', this.queues.buffer),
      },
    };
    const outputs = buildFrame(view, {
      settings,
      lighting: imported('lighting', this.#uniforms.lighting),
      backdrop: imported('backdrop', this.#uniforms.backdrop),
      backdropColor: () => this.#shot?.backdrop ?? backdrop,
      blankMap: this.#residency.blankMap,
      canvas: this.#canvas,
    });
    this.#kept.sweep();
    this.#built = { key, plan, outputs };
  }
}

function instanceCapacityFor(count: number, device: GPUDevice): number {
  const limit = Math.floor(maxBindingBytes(device) / (ViewInstanceLayout.words * 4));
  if (count <= limit) return Math.min(roundUp(powerOfTwoAbove(count), 64), limit);
  throw new AshlarError(
    'scene-too-large',
    `The scene has ${count} meshes and sections, and this device has room for ${limit}. Merge small meshes.`,
  );
}
