import type { GpuObject } from '../declare/declaration.ts';
import type { Slot } from '../schedule/aliasing.ts';
import type { Resource } from '../structure.ts';
import { type Allocation, allocate, satisfies } from './allocation.ts';

/** Owns the GPU objects behind a schedule's slots. */
export class TransientPool {
  readonly #device: GPUDevice;
  readonly #objects = new Map<number, GpuObject>();
  #allocations: Allocation[] = [];

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  get allocations(): readonly Allocation[] {
    return this.#allocations;
  }

  /** By resource index. */
  get objects(): ReadonlyMap<number, GpuObject> {
    return this.#objects;
  }

  /** Keeps the objects that match a slot, destroys the rest, and only then creates those that are missing. */
  update(resources: readonly Resource[], slots: readonly Slot[]): void {
    const usages = slots.map(({ tenants }) => tenants.reduce((usage, tenant) => usage | tenant.usage, 0));
    const spare = new Set(this.#allocations);
    const reused = slots.map(({ shape }, slot) => {
      const matches = [...spare].filter((allocation) => satisfies(allocation, shape, usages[slot]));
      // An exact match goes first, to leave an object with more flags to a slot that needs them.
      const match = matches.find(({ object }) => object.usage === usages[slot]) ?? matches.at(0);
      if (match) spare.delete(match);
      return match;
    });
    for (const { object } of spare) object.destroy();

    this.#objects.clear();
    this.#allocations = slots.map(({ shape, tenants }, slot) => {
      const label = tenants.map(({ resource }) => resources[resource].name).join(' / ');
      const allocation = reused[slot] ?? allocate(this.#device, label, shape, usages[slot]);
      allocation.object.label = label;
      for (const { resource } of tenants) this.#objects.set(resource, allocation.object);
      return allocation;
    });
  }

  dispose(): void {
    this.update([], []);
  }
}
