import { AshlarError, requestDevice, Signal, type Unsubscribe } from '@ashlar/core';
import { disposedError } from '@ashlar/core/internal';

/** How long after a failed read the news of a lost device may take. */
const LOSS_NOTICE_MS = 100;
/** A frame that loses this many devices in a row will lose the next as well. */
const MAX_LOSSES = 3;

/** Holds a renderer's device: replaces it when it is lost, and turns the errors that it raises into exceptions. */
export class DeviceKeeper {
  device: GPUDevice;
  isDisposed = false;
  /** Fires once `device` is the new one. */
  readonly replaced: Signal = new Signal();
  /** Fires when WebGPU has refused some work, or no device can be had. Either leaves the picture stale. */
  readonly faulted: Signal<[error: AshlarError]> = new Signal();
  readonly #gpu: GPU | undefined;
  #ownsDevice: boolean;
  /** Set from a loss until the new device is there. It stays set if there is none to be had. */
  #replacing: Promise<void> | undefined;
  #stopWatching: Unsubscribe | undefined;
  #losses = 0;
  /** Counts the times that memory ran out. Work from before then fails for the same reason, and is not reported. */
  #exhaustions = 0;
  /** Settles when the errors of all work so far are known. */
  #checked: Promise<unknown> = Promise.resolve();
  /** Raised where nobody was waiting, and thrown by the next call. */
  #fault: { error: unknown } | undefined;

  private constructor(device: GPUDevice, ownsDevice: boolean, gpu: GPU | undefined) {
    this.device = device;
    this.#ownsDevice = ownsDevice;
    this.#gpu = gpu;
    this.#watch(device);
  }

  static async start({ device, gpu }: { device?: GPUDevice; gpu?: GPU }): Promise<DeviceKeeper> {
    return new DeviceKeeper(device ?? (await requestDevice({ gpu })), !device, gpu);
  }

  /** Runs work that submits commands, unless there is no device just now. */
  submit(work: () => void): void {
    this.#throwIfUnusable();
    if (!this.#replacing) this.watched(work);
  }

  /** Runs work that reads something back. If the device is lost meanwhile, it runs again on the next. */
  async read<Value>(work: () => Promise<Value>): Promise<Value> {
    for (;;) {
      if (this.#replacing) await this.#replacing;
      this.#throwIfUnusable();
      const { device } = this;
      const [outcome] = await Promise.allSettled([this.watched(work), this.#checked]);
      if (outcome.status === 'rejected' && !this.isDisposed && (await isLost(device))) continue;
      if (outcome.status === 'fulfilled') this.#losses = 0;
      else if (!this.isDisposed && outcome.reason instanceof AshlarError) this.#fault = { error: outcome.reason };
      this.#throwIfUnusable();
      if (outcome.status === 'rejected') throw outcome.reason;
      return outcome.value;
    }
  }

  /** Lets work run with nobody waiting. A failure of the device's is left to the handling of its loss. */
  background(work: Promise<void> | undefined): void {
    work?.then(
      () => {
        this.#losses = 0;
      },
      (error) => {
        if (error instanceof AshlarError) this.#fault ??= { error };
      },
    );
  }

  checkAlive(): void {
    if (this.isDisposed) throw disposedError('renderer');
  }

  dispose(): void {
    this.isDisposed = true;
    this.#stopWatching?.();
    if (this.#ownsDevice) this.device.destroy();
  }

  /** Runs work, and notes the errors that WebGPU raises for it. */
  watched<Value>(work: () => Value): Value {
    const { device } = this;
    const exhaustions = this.#exhaustions;
    const filters = ['validation', 'out-of-memory', 'internal'] as const;
    for (const filter of filters) device.pushErrorScope(filter);
    try {
      return work();
    } finally {
      // The last pushed comes off first: running out of memory is reported, not the invalid objects that it leaves.
      this.#checked = Promise.all(filters.map(() => device.popErrorScope().catch(() => null))).then((errors) => {
        const cause = errors.find((error) => error);
        if (!cause || device !== this.device || this.#replacing || exhaustions !== this.#exhaustions) return;
        if (errors[1]) this.#exhaustions++;
        const code = errors[1] ? 'out-of-memory' : 'gpu-error';
        const error = new AshlarError(code, `WebGPU could not draw the frame: ${cause.message}`, { cause });
        this.#fault ??= { error };
        this.faulted.emit(error);
      });
    }
  }

  #throwIfUnusable(): void {
    this.checkAlive();
    const fault = this.#fault;
    if (!this.#replacing) this.#fault = undefined;
    if (fault) throw fault.error;
  }

  #watch(device: GPUDevice): void {
    this.#stopWatching = onLoss(device, ({ message }) => {
      this.#fault = undefined;
      this.#replacing = this.#replace(message).catch((error) => {
        this.#fault = { error };
        // Otherwise there is a device, and it was a listener that threw.
        if (this.#replacing) this.faulted.emit(error);
      });
    });
  }

  async #replace(reason: string): Promise<void> {
    const giveUp = (why: string, cause?: unknown): never => {
      throw new AshlarError('device-lost', `The GPU device was lost (${reason.trim()}), ${why}.`, { cause });
    };
    if (++this.#losses > MAX_LOSSES) giveUp(`${this.#losses} times in a row. The scene may be too heavy for this GPU`);
    const device = await requestDevice({ gpu: this.#gpu }).catch((cause) => giveUp('and no other could be had', cause));
    if (this.isDisposed) return device.destroy();
    this.device = device;
    this.#ownsDevice = true;
    this.#replacing = undefined;
    this.#watch(device);
    this.replaced.emit();
  }
}

/** The promise lasts as long as the device, and would keep all that its listener can reach. */
function onLoss(device: GPUDevice, listener: (info: GPUDeviceLostInfo) => void): Unsubscribe {
  const lost = new Signal<[GPUDeviceLostInfo]>();
  device.lost.then((info) => lost.emit(info));
  return lost.on(listener);
}

async function isLost(device: GPUDevice): Promise<boolean> {
  const quiet = new Promise<false>((resolve) => setTimeout(resolve, LOSS_NOTICE_MS, false));
  return Promise.race([device.lost.then(() => true), quiet]);
}
