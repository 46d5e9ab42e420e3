import type { ShaderChecker } from '../shader/shader-checker.ts';
import { Layer } from './layer.ts';

/** Memory that goes unused for a whole period of this many frames is freed. */
const SWEEP_FRAMES = 60;

interface Tenant {
  /** Absent until the pass has had something to draw. */
  layer?: Layer;
  frames: number;
  /** By a clock that ticks with each pass. */
  ranAt: number;
  drewAt: number;
  sweptAt: number;
}

/** A layer for each name of a pass. It outlasts `graph.reset()`, and goes once its pass has stopped drawing. */
export class Layers {
  readonly #create: () => Layer;
  readonly #tenants = new Map<string, Tenant>();
  #clock = 0;

  constructor(device: GPUDevice, checker: ShaderChecker) {
    this.#create = () => new Layer(device, checker);
  }

  get gpuBytes(): number {
    const buffers = [...this.#tenants.values()].flatMap(({ layer }) => layer?.buffers ?? []);
    return buffers.reduce((sum, { bytes }) => sum + bytes, 0);
  }

  /** Counts a frame of a pass, and gives its layer if it `draws`. */
  enter(name: string, draws: boolean): Layer | undefined {
    const now = ++this.#clock;
    const tenant = this.#tenants.get(name) ?? { frames: 0, ranAt: now, drewAt: now, sweptAt: now };
    this.#tenants.set(name, tenant);
    tenant.ranAt = now;
    if (draws) tenant.drewAt = now;
    if (++tenant.frames % SWEEP_FRAMES === 0) this.#sweep(tenant);
    if (!draws) return undefined;
    tenant.layer ??= this.#create();
    return tenant.layer;
  }

  dispose(): void {
    for (const tenant of this.#tenants.values()) evict(tenant);
    this.#tenants.clear();
  }

  /** What has not drawn since this pass last swept, many frames ago, is no part of the frame being recorded. */
  #sweep(sweeper: Tenant): void {
    for (const [name, tenant] of this.#tenants) {
      if (tenant.drewAt < sweeper.sweptAt) evict(tenant);
      if (tenant.ranAt < sweeper.sweptAt) this.#tenants.delete(name);
    }
    for (const buffer of sweeper.layer?.buffers ?? []) buffer.trim();
    sweeper.sweptAt = this.#clock;
  }
}

function evict(tenant: Tenant): void {
  for (const buffer of tenant.layer?.buffers ?? []) buffer.dispose();
  tenant.layer = undefined;
}
