import type { Structure } from '../structure.ts';
import { assignSlots, type BindingLimits, type Slot } from './aliasing.ts';
import { findLifetimes, type Lifetime } from './lifetimes.ts';
import { orderPasses } from './order.ts';

export interface Schedule {
  /** The indices of the passes that run, in the order in which they do. */
  readonly order: readonly number[];
  /** By resource index, for the resources that those passes touch. */
  readonly lifetimes: ReadonlyMap<number, Lifetime>;
  readonly slots: readonly Slot[];
}

/** Plans a frame. A pure function: nothing in this folder touches a GPU. */
export function schedule(structure: Structure, limits: BindingLimits): Schedule {
  const order = orderPasses(structure);
  const lifetimes = findLifetimes(structure, order);
  return { order, lifetimes, slots: assignSlots(structure, lifetimes, limits) };
}
