import { byteSize } from '../byte-size.ts';
import { USAGE } from '../declare/usage.ts';
import { type Shape, type Structure, sameShape } from '../structure.ts';
import type { Lifetime } from './lifetimes.ts';

export type BindingLimits = Pick<GPUSupportedLimits, 'maxUniformBufferBindingSize' | 'maxStorageBufferBindingSize'>;

export interface Tenant extends Lifetime {
  readonly resource: number;
  readonly shape: Shape;
}

/** One GPU object, and the transients that take turns in it. */
export interface Slot {
  readonly shape: Shape;
  readonly tenants: Tenant[];
}

/**
 * Gives every transient that is used a slot. The largest go first, so that no slot has to grow. Equals go in order of
 * first use, which takes the fewest slots possible for textures of one shape.
 */
export function assignSlots(
  { resources }: Structure,
  lifetimes: ReadonlyMap<number, Lifetime>,
  limits: BindingLimits,
): Slot[] {
  const tenants: Tenant[] = [];
  for (const [index, lifetime] of lifetimes) {
    const resource = resources[index];
    if (resource.origin === 'transient') tenants.push({ ...lifetime, resource: index, shape: resource.shape });
  }
  tenants.sort((a, b) => byteSize(b.shape) - byteSize(a.shape) || a.first - b.first);

  const slots: Slot[] = [];
  for (const tenant of tenants) {
    const tightest = slots.findLast((slot) => canServe(slot.shape, tenant, limits) && isVacant(slot, tenant));
    if (tightest) tightest.tenants.push(tenant);
    else slots.push({ shape: tenant.shape, tenants: [tenant] });
  }
  return slots;
}

function isVacant({ tenants }: Slot, { first, last }: Lifetime): boolean {
  return tenants.every((other) => other.last < first || last < other.first);
}

function canServe(offered: Shape, { shape, usage }: Tenant, limits: BindingLimits): boolean {
  if (sameShape(offered, shape)) return true;
  if (offered.kind !== 'buffer' || shape.kind !== 'buffer') return false;
  // A pass may bind its buffer whole, and sharing must not push that binding past a limit.
  if (usage & USAGE.buffer.UNIFORM && offered.size > limits.maxUniformBufferBindingSize) return false;
  if (usage & USAGE.buffer.STORAGE && offered.size > limits.maxStorageBufferBindingSize) return false;
  return offered.size >= shape.size;
}
