import { byteSize } from '../byte-size.ts';
import type { Declaration, GpuObject } from '../declare/declaration.ts';
import { type Schedule, schedule } from '../schedule/schedule.ts';
import { signatureOf } from '../structure.ts';
import { CpuTimer } from './cpu-timer.ts';
import { GpuTimer } from './gpu-timer.ts';
import { HistoryStore } from './history-store.ts';
import { resolveImports } from './imports.ts';
import { recordPass } from './pass-context.ts';
import { PassEncoder } from './pass-encoder.ts';
import type { Timer } from './timer.ts';
import { TransientPool } from './transient-pool.ts';

/** Runs declarations on a device, and holds all that lasts from one frame to the next. */
export class Executor {
  readonly timer: Timer;
  compileCount = 0;
  readonly #device: GPUDevice;
  readonly #transients: TransientPool;
  readonly #histories: HistoryStore;
  #compiled: { readonly signature: string; readonly plan: Schedule } | undefined;

  constructor(device: GPUDevice) {
    this.#device = device;
    this.#transients = new TransientPool(device);
    this.#histories = new HistoryStore(device);
    this.timer = device.features.has('timestamp-query') ? new GpuTimer(device) : new CpuTimer(device);
  }

  get gpuBytes(): number {
    const allocations = [...this.#transients.allocations, ...this.#histories.allocations];
    return allocations.reduce((bytes, { shape }) => bytes + byteSize(shape), 0);
  }

  /** Schedules and allocates, unless the structure is the one that was compiled last. */
  compile(declaration: Declaration): Schedule {
    const { resources } = declaration;
    const signature = signatureOf(declaration);
    if (signature === this.#compiled?.signature) return this.#compiled.plan;
    const plan = schedule(declaration, this.#device.limits);
    this.#transients.update(resources, plan.slots);
    this.#histories.update(resources, plan.lifetimes);
    this.#compiled = { signature, plan };
    this.compileCount++;
    return plan;
  }

  /** If a pass throws, nothing is submitted and the histories stay as they were. */
  run(declaration: Declaration, plan: Schedule): void {
    const passes = plan.order
      .map((index) => declaration.passes[index])
      .filter((pass) => declaration.conditions.get(pass)?.every((holds) => holds()));
    const imports = resolveImports(declaration, passes);
    const objectOf = (resource: number): GpuObject | undefined => {
      const { name, origin } = declaration.resources[resource];
      if (origin === 'imported') return imports.get(resource);
      if (origin === 'transient') return this.#transients.objects.get(resource);
      return this.#histories.object(name, origin);
    };

    const encoder = this.#device.createCommandEncoder({ label: 'render graph' });
    const clock = this.timer.startFrame();
    for (const pass of passes) {
      recordPass(declaration, pass, new PassEncoder(encoder, pass.name, clock.startPass(pass.name)), objectOf);
    }
    clock.submit(encoder);
    this.#histories.advance(
      passes.flatMap(({ writes }) => writes.map(({ resource }) => declaration.resources[resource])),
    );
  }

  dispose(): void {
    this.#transients.dispose();
    this.#histories.dispose();
    this.timer.dispose();
  }
}
