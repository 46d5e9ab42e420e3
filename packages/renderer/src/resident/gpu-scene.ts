import type { Object3D, ObjectChange, Unsubscribe } from '@ashlar/core';
import { TransformLayout } from '@ashlar/wgsl';
import { Lease, type Leased } from '../gpu/lease.ts';
import { Light } from '../scene/light.ts';
import { Mesh } from '../scene/mesh.ts';
import { QuadObject } from '../scene/quad-object.ts';
import type { Scene } from '../scene/scene.ts';
import { type Census, takeCensus } from './census.ts';
import { lightWords, type PlacedLight } from './light.ts';
import { MeshResident } from './mesh-resident.ts';
import { QuadResident } from './quad-resident.ts';
import type { Residency } from './residency.ts';
import type { Part, Resident } from './resident.ts';
import { transformWords } from './transform.ts';

interface Entry {
  readonly transform: number;
  /** A light has none. */
  readonly resident?: Resident;
}

/** Mirrors a scene into the heap. It listens for changes, so a frame in which nothing changed costs nothing. */
export class GpuScene {
  readonly scene: Scene;
  census: Census = takeCensus([], 0);
  /** The addresses of the Light records, and of the list of Instance addresses in scene order. */
  lists = { lights: 0, instances: 0 };
  readonly #residency: Residency;
  readonly #stopListening: Unsubscribe;
  readonly #entries = new Map<Object3D, Leased<Entry>>();
  readonly #listLease = new Lease();
  /** Objects whose content must be uploaded, and subtrees whose transforms must. */
  readonly #stale = new Set<Object3D>();
  readonly #moved = new Set<Object3D>();
  #restructured = true;

  constructor(residency: Residency, scene: Scene) {
    this.#residency = residency;
    this.scene = scene;
    this.#stopListening = scene.changed.on((object, change) => this.#note(object, change));
  }

  /** If it throws, the next call takes up what is left. */
  update(): void {
    if (this.#restructured) this.#restructure();
    for (const root of this.#moved) root.traverse((object) => this.#writeTransform(object));
    this.#moved.clear();
    this.#residency.sprites.showTick(this.scene.tickCounter.ticks);
    this.#residency.heap.flush();
  }

  dispose(): void {
    this.#stopListening();
    this.#listLease.release();
    for (const { lease } of this.#entries.values()) lease.release();
  }

  #note(object: Object3D, change: ObjectChange): void {
    if (change === 'moved' || change === 'visibility') {
      this.#moved.add(object);
      return;
    }
    this.#restructured = true;
    if (change === 'content') this.#stale.add(object);
    if (change !== 'removed') return;
    object.traverse((gone) => {
      this.#entries.get(gone)?.lease.release();
      for (const set of [this.#entries, this.#stale, this.#moved]) set.delete(gone);
    });
  }

  #restructure(): void {
    const parts: Part[] = [];
    const lights: PlacedLight[] = [];
    this.scene.traverse((object) => {
      if (!(object instanceof Mesh || object instanceof QuadObject || object instanceof Light)) return;
      const { transform, resident } = this.#entries.get(object)?.value ?? this.#admit(object);
      if (this.#stale.has(object)) {
        resident?.update();
        this.#writeTransform(object);
        this.#stale.delete(object);
      }
      if (object instanceof Light) lights.push({ light: object.properties, transform });
      for (const part of resident?.parts ?? []) parts.push(part);
    });

    const { heap } = this.#residency;
    this.#listLease.release();
    const order = Uint32Array.from(parts, ({ address }) => address);
    this.lists = {
      lights: heap.store(lightWords(lights), this.#listLease),
      instances: heap.store(order, this.#listLease),
    };
    this.census = takeCensus(parts, lights.length);
    this.#residency.collect();
    this.#restructured = false;
  }

  #admit(object: Object3D): Entry {
    const residency = this.#residency;
    const onStale = (): void => this.#note(object, 'content');
    const entry = Lease.of((lease): Entry => {
      const transform = residency.heap.allocate(TransformLayout.words, lease);
      if (object instanceof Mesh)
        return { transform, resident: new MeshResident(residency, object, transform, lease, onStale) };
      if (!(object instanceof QuadObject)) return { transform };
      return { transform, resident: new QuadResident(residency, object, transform, lease, onStale) };
    });
    this.#entries.set(object, entry);
    this.#stale.add(object);
    return entry.value;
  }

  #writeTransform(object: Object3D): void {
    const entry = this.#entries.get(object)?.value;
    if (entry) this.#residency.heap.write(entry.transform, transformWords(object, entry.resident?.origin));
  }
}
