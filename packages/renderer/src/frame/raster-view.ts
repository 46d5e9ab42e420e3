import { AshlarError } from '@ashlar/core';
import { type StructValues, structWords, ViewInstanceLayout, ViewLayout } from '@ashlar/wgsl';
import { maxBindingBytes, powerOfTwoAbove, roundUp } from '../gpu/limits.ts';
import { createUniform } from '../gpu/uniform.ts';
import { positionOverrides } from '../resident/batches.ts';
import type { SceneState } from '../resident/scene-set.ts';
import type { DeviceState } from './device-state.ts';
import { Queues } from './queues.ts';
import type { Grid } from './settings.ts';
import type { Stage } from './stages.ts';
import { type FrameHost, importBuffer, type ViewContext } from './view-context.ts';

type ViewValues = Omit<StructValues<typeof ViewLayout>, 'band' | 'instanceCount' | 'instanceList'>;

let serials = 0;

/** A scene as one camera or one light sees it: the View uniform and the queues. It is drawn in one band of rows or several. */
export class RasterView implements Stage {
  /** Starts the names of its passes and resources. */
  prefix: string;
  readonly queues: Queues;
  readonly uniform: GPUBuffer;
  readonly now = { active: false, instanceCount: 0, firstRow: 0, rowCount: 0, firstPixel: 0 };
  readonly #device: GPUDevice;
  readonly #serial = serials++;
  #job!: { scene: SceneState; grid: Grid; values: ViewValues; instanceCapacity: number };

  constructor(state: DeviceState, prefix: string) {
    this.prefix = prefix;
    this.#device = state.device;
    this.queues = new Queues(state.device, state.initialQueueCapacity, (overflow) =>
      state.onOverflow({ ...overflow, queue: this.prefix + overflow.queue }),
    );
    this.uniform = createUniform(state.device, 'view', ViewLayout.words);
  }

  /** Must come before all else. */
  prepare(scene: SceneState, grid: Grid, values: ViewValues): void {
    this.#job = { scene, grid, values, instanceCapacity: instanceCapacityFor(scene.census.parts.length, this.#device) };
    this.queues.prepare(scene.census, grid);
  }

  /** Changes when its passes must be declared again. */
  get key(): string {
    const { scene, grid, instanceCapacity } = this.#job;
    return [
      this.#serial,
      this.prefix,
      scene.census.signature,
      grid.width,
      grid.height,
      instanceCapacity,
      this.queues.plan.serial,
    ].join();
  }

  get rounds(): number {
    return Math.ceil(this.#job.grid.height / this.queues.plan.bandRows);
  }

  select(band: number | undefined): void {
    this.now.active = band !== undefined;
    if (band === undefined) return;
    const { scene, grid, values } = this.#job;
    const { bandRows } = this.queues.plan;
    if (band === 0 && bandRows < grid.height) this.queues.forgetPeaks();
    const firstRow = band * bandRows;
    const rowCount = Math.min(bandRows, grid.pixels / grid.rowStride - firstRow);
    const instanceCount = scene.census.parts.length;
    Object.assign(this.now, { instanceCount, firstRow, rowCount, firstPixel: values.firstPixel });
    const lastRow = Math.min(firstRow + rowCount, grid.height) - 1;
    const words = structWords(ViewLayout, {
      ...values,
      instanceCount,
      instanceList: scene.lists.instances,
      band: [firstRow, lastRow],
    });
    this.#device.queue.writeBuffer(this.uniform, 0, words);
  }

  finish(): Promise<void> | undefined {
    return this.queues.watch.watch();
  }

  context(frame: FrameHost): ViewContext {
    const { scene, grid, instanceCapacity } = this.#job;
    const overrides = {
      ...frame.overrides,
      ...positionOverrides(scene.census.batches.flat()),
      SPILLS: frame.spill.isUsed,
    };
    const host = { ...frame, prefix: this.prefix, isActive: () => this.now.active, overrides };
    const view = importBuffer(host, 'view', this.uniform);
    const queues = importBuffer(host, 'queues', this.queues.watch.buffer);
    const { capacities } = this.queues.plan;
    return {
      ...host,
      grid,
      census: scene.census,
      capacities,
      instanceCapacity,
      now: this.now,
      shared: { view, queues, heap: frame.heap, spill: frame.spill.view },
    };
  }

  dispose(): void {
    this.queues.watch.dispose();
    this.uniform.destroy();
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
