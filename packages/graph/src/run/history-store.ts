import { mipSize } from '../byte-size.ts';
import type { GpuObject } from '../declare/declaration.ts';
import { USAGE } from '../declare/usage.ts';
import type { Lifetime } from '../schedule/lifetimes.ts';
import { type Resource, type Shape, sameShape } from '../structure.ts';
import { type Allocation, allocate, satisfies } from './allocation.ts';

interface Pair {
  previous: Allocation;
  current: Allocation;
}

interface Request {
  readonly shape: Shape;
  /** Of both halves, since they trade places. 0 if no running pass uses either. */
  readonly usage: number;
}

/** Owns the two GPU objects of each history, by name, so that they outlast a reset. */
export class HistoryStore {
  readonly #device: GPUDevice;
  readonly #pairs = new Map<string, Pair>();

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  get allocations(): Allocation[] {
    return [...this.#pairs.values()].flatMap(({ previous, current }) => [previous, current]);
  }

  object(name: string, half: keyof Pair): GpuObject | undefined {
    return this.#pairs.get(name)?.[half].object;
  }

  update(resources: readonly Resource[], lifetimes: ReadonlyMap<number, Lifetime>): void {
    const requests = findRequests(resources, lifetimes);
    for (const [name, pair] of this.#pairs) {
      const request = requests.get(name);
      if (request && sameShape(request.shape, pair.current.shape)) continue;
      destroyPair(pair);
      this.#pairs.delete(name);
    }
    for (const [name, request] of requests) {
      if (request.usage === 0) continue;
      this.#pairs.set(name, this.#provide(name, request));
    }
  }

  /** Call after a frame is submitted, with the resources that it wrote. Any other history stays as it is. */
  advance(written: readonly Resource[]): void {
    for (const { name, origin } of new Set(written)) {
      const pair = origin === 'current' && this.#pairs.get(name);
      if (pair) [pair.previous, pair.current] = [pair.current, pair.previous];
    }
  }

  dispose(): void {
    this.update([], new Map());
  }

  #provide(name: string, { shape, usage }: Request): Pair {
    const old = this.#pairs.get(name);
    if (old && satisfies(old.current, shape, usage)) return old;
    // Usage flags are fixed at creation. With the copy flags, the contents can move when a later frame needs more.
    const flags = usage | (old?.current.object.usage ?? USAGE[shape.kind].COPY_SRC | USAGE[shape.kind].COPY_DST);
    const pair = {
      previous: allocate(this.#device, name, shape, flags),
      current: allocate(this.#device, name, shape, flags),
    };
    if (old) {
      copyContents(this.#device, shape, old.previous.object, pair.previous.object);
      destroyPair(old);
    }
    return pair;
  }
}

function findRequests(resources: readonly Resource[], lifetimes: ReadonlyMap<number, Lifetime>): Map<string, Request> {
  const requests = new Map<string, Request>();
  resources.forEach((resource, index) => {
    if (resource.origin !== 'previous' && resource.origin !== 'current') return;
    const otherHalf = requests.get(resource.name);
    requests.set(resource.name, {
      shape: resource.shape,
      usage: (lifetimes.get(index)?.usage ?? 0) | (otherHalf?.usage ?? 0),
    });
  });
  return requests;
}

function copyContents(device: GPUDevice, shape: Shape, from: GpuObject, to: GpuObject): void {
  const encoder = device.createCommandEncoder({ label: `move ${from.label}` });
  if (shape.kind === 'buffer') {
    encoder.copyBufferToBuffer(from as GPUBuffer, 0, to as GPUBuffer, 0, shape.size);
  } else {
    for (let mipLevel = 0; mipLevel < shape.mipLevelCount; mipLevel++) {
      encoder.copyTextureToTexture(
        { texture: from as GPUTexture, mipLevel },
        { texture: to as GPUTexture, mipLevel },
        mipSize(shape.size, mipLevel),
      );
    }
  }
  device.queue.submit([encoder.finish()]);
}

function destroyPair({ previous, current }: Pair): void {
  previous.object.destroy();
  current.object.destroy();
}
