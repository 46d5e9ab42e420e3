import { type Object3D, type ObjectChange, transformBounds, type Unsubscribe } from '@ashlar/core';
import { MAX_PROJECTORS, TransformLayout } from '@ashlar/wgsl';
import { Lease, type Leased } from '../gpu/lease.ts';
import { Light } from '../scene/light.ts';
import { Mesh } from '../scene/mesh.ts';
import { QuadObject } from '../scene/quad-object.ts';
import type { Scene } from '../scene/scene.ts';
import type { ShadowHelper } from '../shadow/shadow-helper.ts';
import { type Census, takeCensus } from './census.ts';
import { Extent } from './extent.ts';
import { lightWords, type PlacedLight } from './light.ts';
import { MeshResident } from './mesh-resident.ts';
import { QuadResident } from './quad-resident.ts';
import type { Residency } from './residency.ts';
import type { Part, Resident, ResidentEvents } from './resident.ts';
import { type Placement, placementOf, transformWords } from './transform.ts';

interface Entry {
  readonly transform: number;
  /** A light has none. */
  readonly resident?: Resident;
  placement?: Placement;
}

/** No two states of any scene's casters share a number. */
let casterRevisions = 0;

/** Mirrors a scene into the heap. It listens for changes, so a frame in which nothing changed costs nothing. */
export class GpuScene {
  readonly scene: Scene;
  census: Census = takeCensus([], 0);
  /** The addresses of the Light records, and of the list of Instance addresses in scene order. */
  lists = { lights: 0, instances: 0 };
  /** Around all that shows. */
  readonly extent = new Extent<Object3D>();
  readonly #residency: Residency;
  /** For each bit of a Transform's masks. */
  readonly #casterRevisions = Array.from({ length: 1 + MAX_PROJECTORS }, () => ++casterRevisions);
  /** The meshes that each joint deforms. */
  #skinned = new Map<Object3D, Object3D[]>();
  #helpers: readonly ShadowHelper[] = [];
  #helperRevisions: readonly number[] = [];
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
  update(helpers: readonly ShadowHelper[]): void {
    this.#noteHelpers(helpers);
    if (this.#restructured) this.#restructure();
    const moved = new Set<Object3D>();
    for (const root of this.#moved) {
      root.traverse((object) => {
        for (const affected of [object, ...(this.#skinned.get(object) ?? [])]) moved.add(affected);
      });
    }
    for (const object of moved) this.#place(object);
    this.#moved.clear();
    this.#residency.sprites.showTick(this.scene.tickCounter.ticks);
    this.#residency.deformer.uploadParameters();
    this.#residency.heap.flush();
  }

  /** Changes whenever something that casts the shadow of `bit` does. */
  castersKey(bit: number): string {
    return `${this.#casterRevisions[Math.log2(bit)]} ${this.#residency.sprites.cutoutChanges}`;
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
    // It may be a joint that has come back somewhere else.
    if (change === 'added' && this.#skinned.size > 0) this.#moved.add(object);
    if (change !== 'removed') return;
    object.traverse((gone) => {
      this.#touchShadows(this.#entries.get(gone)?.value);
      this.extent.set(gone, undefined);
      this.#entries.get(gone)?.lease.release();
      for (const set of [this.#entries, this.#stale, this.#moved]) set.delete(gone);
    });
  }

  #noteHelpers(helpers: readonly ShadowHelper[]): void {
    const isKnown = (helper: ShadowHelper, index: number): boolean =>
      helper === this.#helpers[index] && helper.members.revision === this.#helperRevisions[index];
    if (helpers.length === this.#helpers.length && helpers.every(isKnown)) return;
    this.#helpers = [...helpers];
    this.#helperRevisions = helpers.map(({ members }) => members.revision);
    this.#moved.add(this.scene);
  }

  #restructure(): void {
    this.#skinned = new Map();
    const parts: Part[] = [];
    const lights: PlacedLight[] = [];
    this.scene.traverse((object) => {
      if (!(object instanceof Mesh || object instanceof QuadObject || object instanceof Light)) return;
      const { transform, resident } = this.#entries.get(object)?.value ?? this.#admit(object);
      if (this.#stale.has(object)) {
        resident?.update();
        this.#place(object);
        this.#stale.delete(object);
      }
      if (object instanceof Light) lights.push({ light: object.properties, transform });
      for (const joint of resident?.joints ?? []) {
        if (!this.#skinned.get(joint)?.push(object)) this.#skinned.set(joint, [object]);
      }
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
    const events: ResidentEvents = {
      stale: () => this.#note(object, 'content'),
      moved: () => this.#note(object, 'moved'),
      reshaped: () => this.#reshape(object, entry.value),
    };
    const entry = Lease.of((lease): Entry => {
      const transform = residency.heap.allocate(TransformLayout.words, lease);
      if (object instanceof Mesh)
        return { transform, resident: new MeshResident(residency, object, transform, lease, events) };
      if (!(object instanceof QuadObject)) return { transform };
      return { transform, resident: new QuadResident(residency, object, transform, lease, events) };
    });
    this.#entries.set(object, entry);
    this.#stale.add(object);
    return entry.value;
  }

  #place(object: Object3D): void {
    const entry = this.#entries.get(object)?.value;
    if (!entry) return;
    const placement = placementOf(object, this.#helpers);
    this.#touchShadows(entry);
    entry.placement = placement;
    entry.resident?.pose?.();
    this.#residency.heap.write(entry.transform, transformWords(placement, entry.resident?.origin));
    this.#reshape(object, entry);
  }

  #reshape(object: Object3D, entry: Entry): void {
    const { placement, resident } = entry;
    const bounds = placement && !placement.hidden ? resident?.bounds : undefined;
    this.extent.set(object, bounds && placement && transformBounds(bounds, placement.matrix));
    this.#touchShadows(entry);
  }

  #touchShadows(entry: Entry | undefined): void {
    for (let casts = entry?.placement?.casts ?? 0, bit = 0; casts > 0; casts >>= 1, bit++) {
      if (casts & 1) this.#casterRevisions[bit] = ++casterRevisions;
    }
  }
}
