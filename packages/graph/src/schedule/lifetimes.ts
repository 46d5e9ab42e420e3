import { accessesOf, type Structure } from '../structure.ts';

export interface Lifetime {
  /** Positions in the order of execution, both inclusive. */
  readonly first: number;
  readonly last: number;
  /** The WebGPU usage flags of every access in between. */
  readonly usage: number;
}

/** By resource index. A resource that no running pass touches has no entry. */
export function findLifetimes({ passes }: Structure, order: readonly number[]): Map<number, Lifetime> {
  const lifetimes = new Map<number, Lifetime>();
  order.forEach((pass, position) => {
    for (const access of accessesOf(passes[pass])) {
      const { first, usage } = lifetimes.get(access.resource) ?? { first: position, usage: 0 };
      lifetimes.set(access.resource, { first, last: position, usage: usage | access.usage });
    }
  });
  return lifetimes;
}
