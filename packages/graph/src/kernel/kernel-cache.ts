/**
 * Keeps what was compiled for each device. Pipelines hold no memory that needs freeing, so all users of a device can
 * share them. Someone who edits a shader live makes new ones without end, so only the latest used are kept.
 */
export class KernelCache {
  readonly #capacity: number;
  /** The least recently used comes first. */
  readonly #byDevice = new WeakMap<GPUDevice, Map<string, object>>();

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  /** `variant` must tell apart, as JSON, all that `compile` can make. */
  get<Made extends object>(device: GPUDevice, variant: readonly unknown[], compile: () => Made): Made {
    const kept = this.#byDevice.get(device) ?? new Map<string, object>();
    const key = JSON.stringify(variant);
    const made = (kept.get(key) as Made | undefined) ?? compile();
    kept.delete(key);
    this.#byDevice.set(device, kept.set(key, made));
    const [oldest] = kept.keys();
    if (kept.size > this.#capacity) kept.delete(oldest);
    return made;
  }
}
