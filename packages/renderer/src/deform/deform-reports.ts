import { AshlarError, type Bounds } from '@ashlar/core';
import { report } from '@ashlar/core/internal';
import { DeformReportLayout } from '@ashlar/wgsl';
import { BufferWatch } from '../gpu/buffer-watch.ts';
import type { Lease } from '../gpu/lease.ts';
import { powerOfTwoAbove } from '../gpu/limits.ts';
import { RangeAllocator } from '../gpu/range-allocator.ts';
import type { DeformedMesh } from './deformed-mesh.ts';
import type { GpuVertexController } from './gpu-vertex-controller.ts';

const REPORT_BYTES = DeformReportLayout.words * 4;

/**
 * What the GPU has to say of each deformed mesh: its bounds, for fitting shadows, and any fault of its controller.
 * No frame waits for it.
 */
export class DeformReports {
  watch: BufferWatch<void>;
  readonly #device: GPUDevice;
  readonly #onNewBounds: () => void;
  readonly #slots = new RangeAllocator();
  readonly #meshes = new Map<number, DeformedMesh>();
  readonly #reported = new WeakSet<GpuVertexController>();

  constructor(device: GPUDevice, onNewBounds: () => void) {
    this.#device = device;
    this.#onNewBounds = onNewBounds;
    this.watch = this.#createWatch(16);
  }

  get isEmpty(): boolean {
    return this.#meshes.size === 0;
  }

  enrol(mesh: DeformedMesh, lease: Lease): number {
    const slot = this.#slots.allocate(1);
    if (slot * REPORT_BYTES >= this.watch.buffer.size) this.#grow(powerOfTwoAbove(slot + 1));
    this.#device.queue.writeBuffer(this.watch.buffer, slot * REPORT_BYTES, new Uint8Array(REPORT_BYTES));
    this.#meshes.set(slot, mesh);
    lease.onRelease(() => {
      this.#meshes.delete(slot);
      this.#slots.free(slot, 1);
    });
    return slot;
  }

  #grow(slots: number): void {
    const larger = this.#createWatch(slots);
    const encoder = this.#device.createCommandEncoder({ label: 'grow the deformation reports' });
    encoder.copyBufferToBuffer(this.watch.buffer, 0, larger.buffer, 0, this.watch.buffer.size);
    this.#device.queue.submit([encoder.finish()]);
    this.watch.dispose();
    this.watch = larger;
  }

  #createWatch(slots: number): BufferWatch<void> {
    return new BufferWatch(this.#device, 'deformation reports', slots * REPORT_BYTES, async (reading) => {
      const meshes = [...this.#meshes];
      const bytes = await reading;
      const moved = meshes.filter(([slot, mesh]) => this.#meshes.get(slot) === mesh && this.#take(mesh, bytes, slot));
      if (moved.length > 0) this.#onNewBounds();
    });
  }

  /** Returns whether the mesh has new bounds. */
  #take(mesh: DeformedMesh, bytes: ArrayBuffer, slot: number): boolean {
    const { low, high, fault } = DeformReportLayout.fields;
    const at = ([offset]: readonly [number, ...unknown[]]): number => slot * REPORT_BYTES + offset * 4;
    const [faulty] = new Uint32Array(bytes, at(fault), 1);
    if (faulty > 0 && mesh.controller && !this.#reported.has(mesh.controller)) {
      this.#reported.add(mesh.controller);
      const message = `${mesh.controller.shader.owner} gave NaN or infinity for vertex ${faulty - 1}, which stays where it was.`;
      report(mesh.controller.failed, new AshlarError('controller-failed', message));
    }
    const bounds = coarsely(new Float32Array(bytes, at(low), 3), new Float32Array(bytes, at(high), 3));
    if (!bounds || JSON.stringify(bounds) === JSON.stringify(mesh.bounds)) return false;
    mesh.bounds = bounds;
    mesh.onReshaped();
    return true;
  }
}

/** Rounded outward, so that the box seldom changes, and still holds the mesh a frame later. */
function coarsely(low: Float32Array, high: Float32Array): Bounds | undefined {
  const size = Math.max(...high.map((value, axis) => value - low[axis]));
  if (!(size > 2 ** -40 && Number.isFinite(size))) return undefined;
  const step = 2 ** Math.ceil(Math.log2(size)) / 16;
  const [minX, minY, minZ] = [...low].map((value) => Math.floor(value / step - 0.5) * step);
  const [maxX, maxY, maxZ] = [...high].map((value) => Math.ceil(value / step + 0.5) * step);
  return { min: [minX, minY, minZ], max: [maxX, maxY, maxZ] };
}
