import type { Object3D, ObjectChange, Unsubscribe } from '@ashlar/core';
import { transformBounds } from '@ashlar/core/internal';
import { TransformLayout } from '@ashlar/wgsl';
import { features } from '../features/load.ts';
import { Lease, type Leased } from '../gpu/lease.ts';
import { Drawable } from '../scene/drawable.ts';
import { Light } from '../scene/light.ts';
import type { Mesh } from '../scene/mesh.ts';
import type { QuadObject } from '../scene/quad-object.ts';
import type { Scene } from '../scene/scene.ts';
import type { Strokes } from '../scene/strokes.ts';
import type { ShadowHelper } from '../shadow/shadow-helper.ts';
import { CasterLog } from './caster-log.ts';
import type { Census } from './census.ts';
import { Extent } from './extent.ts';
import { lightWords } from './light.ts';
import { MeshResident } from './mesh-resident.ts';
import type { Residency } from './residency.ts';
import type { Resident, ResidentEvents } from './resident.ts';
import { emptyRoster, type Members, rosterWith } from './roster.ts';
import type { SceneState } from './scene-set.ts';
import { badTransform, masksOf, NOWHERE, type Placement, placementOf, transformWords } from './transform.ts';

interface Entry {
  readonly transform: number;
  /** A light has none. */
  readonly resident?: Resident;
  placement?: Placement;
  /** Its Transform. */
  words?: Uint32Array;
}

/** Objects that are drawn with a scene for one frame. Where depths tie, the first lose to its meshes and the others win. */
export type Extras = Readonly<Record<'beforeEntities' | 'afterEntities', readonly Drawable[]>>;

export interface TransformEdit {
  readonly address: number;
  readonly before: Uint32Array;
  readonly after: Uint32Array;
}

/** Mirrors a scene into the heap. It listens for changes, so a frame in which nothing changed costs nothing. */
export class GpuScene {
  readonly scene: Scene;
  census: Census = emptyRoster().census;
  /** The addresses of the Light records, and of the list of Instance addresses in scene order. */
  lists = { lights: 0, instances: 0 };
  /** Around all that shows. */
  readonly extent = new Extent<Object3D>();
  readonly #residency: Residency;
  readonly #casters = new CasterLog();
  #extras: Extras = { beforeEntities: [], afterEntities: [] };
  #edits: TransformEdit[] | undefined;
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
  /** Of the scene without the extras. It lacks what has been appended, and is void once the scene is restructured. */
  #roster = emptyRoster();
  #appended: Object3D[] = [];
  #restructured = true;
  #isListed = false;
  /** The first object of this update to have lost its finite transform. */
  #misplaced: Object3D | undefined;

  constructor(residency: Residency, scene: Scene) {
    this.#residency = residency;
    this.scene = scene;
    this.#stopListening = scene.changed.on((object, change) => this.#note(object, change));
  }

  /**
   * With `defers`, an earlier drawing still needs the transforms as they are, so changes to them are returned instead of
   * written. If it throws, the next call takes up what is left.
   */
  update(helpers: readonly ShadowHelper[], extras: Extras, defers: boolean): TransformEdit[] {
    const edits: TransformEdit[] = [];
    this.#edits = defers ? edits : undefined;
    try {
      this.#noteExtras(extras);
      this.#noteHelpers(helpers);
      this.#upload();
      return edits;
    } catch (error) {
      for (const { address, after } of edits) this.#residency.heap.write(address, after);
      throw error;
    }
  }

  /** The scene as it is now, for a drawing that a later one must not disturb. */
  snapshot(): SceneState {
    const { scene, census, lists } = this;
    const [revisionOf, { cutoutChanges }] = [this.#casters.snapshot(), this.#residency.sprites];
    return {
      scene,
      census,
      lists,
      extent: { bounds: this.extent.bounds },
      castersKey: (bit) => `${revisionOf(bit)} ${cutoutChanges}`,
    };
  }

  #upload(): void {
    if (!this.#isListed) this.#relist();
    const moved = new Set<Object3D>();
    for (const root of this.#moved) {
      root.traverse((object) => {
        for (const affected of [object, ...(this.#skinned.get(object) ?? [])]) moved.add(affected);
      });
    }
    for (const object of moved) this.#place(object);
    this.#moved.clear();
    this.#residency.sprites.showTick(this.scene.tickCounter.ticks);
    this.#residency.startedDeformer?.uploadParameters();
    this.#residency.heap.flush();
    const error = this.#misplaced && badTransform(this.#misplaced, ' What it moves is left out until it is.');
    // Once the frame is on its way, since a listener may well take the object out of the scene.
    if (error) queueMicrotask(() => this.#residency.onFailure(error));
    this.#misplaced = undefined;
  }

  /** Changes whenever something that casts the shadow of `bit` does. */
  castersKey(bit: number): string {
    return `${this.#casters.snapshot()(bit)} ${this.#residency.sprites.cutoutChanges}`;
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
    this.#isListed = false;
    if (change === 'added' && object.parent === this.scene && !this.#restructured) this.#appended.push(object);
    else this.#restructured = true;
    if (change === 'content') this.#stale.add(object);
    // It may be a joint that now lies somewhere else.
    else if (this.#skinned.size > 0) this.#moved.add(object);
    if (change === 'removed') object.traverse((gone) => this.#release(gone));
  }

  #release(gone: Object3D): void {
    this.#casters.touch(this.#entries.get(gone)?.value.placement?.casts ?? 0);
    this.extent.set(gone, undefined);
    this.#entries.get(gone)?.lease.release();
    for (const set of [this.#entries, this.#stale]) set.delete(gone);
  }

  #noteExtras(extras: Extras): void {
    const [before, now] = [this.#extras, extras].map((lists) => Object.values(lists).flat());
    for (const gone of before) this.#release(gone);
    this.#extras = extras;
    this.#isListed &&= before.length + now.length === 0;
  }

  #noteHelpers(helpers: readonly ShadowHelper[]): void {
    const isKnown = (helper: ShadowHelper, index: number): boolean =>
      helper === this.#helpers[index] && helper.members.revision === this.#helperRevisions[index];
    if (helpers.length === this.#helpers.length && helpers.every(isKnown)) return;
    this.#helpers = [...helpers];
    this.#helperRevisions = helpers.map(({ members }) => members.revision);
    for (const [object, { value: entry }] of this.#entries) {
      if (!entry.placement || entry.placement === NOWHERE) continue;
      const placement = { ...entry.placement, ...masksOf(object, helpers) };
      this.#casters.touch(entry.placement.casts ^ placement.casts);
      this.#writeTransform(entry, placement);
    }
  }

  /** Goes through only the new objects, if they all come last. */
  #relist(): void {
    if (this.#restructured) {
      this.#skinned = new Map();
      this.#roster = rosterWith(emptyRoster(), this.#membersOf([this.scene]));
    } else this.#roster = rosterWith(this.#roster, this.#membersOf(this.#appended));
    [this.#restructured, this.#appended] = [false, []];

    const { beforeEntities, afterEntities } = this.#extras;
    const early = rosterWith(this.#roster, this.#membersOf(beforeEntities), this.#roster.firstEntity);
    const { census, addresses, lights } = rosterWith(early, this.#membersOf(afterEntities));
    const { heap } = this.#residency;
    this.#listLease.release();
    this.lists = {
      lights: heap.store(lightWords(lights), this.#listLease),
      instances: heap.store(addresses, this.#listLease),
    };
    if (this.#skinned.size > 0) {
      features().watchOutsideJoints(this.#skinned.keys(), this.scene, this.#listLease, (object, change) => {
        this.#moved.add(object);
        this.#isListed &&= change !== 'added' && change !== 'removed';
      });
    }
    this.census = census;
    this.#isListed = true;
  }

  /** Uploads those among some trees that are new or stale. */
  #membersOf(roots: readonly Object3D[]): Members {
    const members: Members = { parts: [], lights: [], firstEntity: undefined };
    const visit = (object: Object3D): void => {
      if (!(object instanceof Drawable || object instanceof Light)) return;
      const { transform, resident } = this.#entries.get(object)?.value ?? this.#admit(object);
      if (this.#stale.has(object)) {
        resident?.update();
        this.#place(object);
        this.#stale.delete(object);
      }
      if (object instanceof Light) members.lights.push({ light: object.properties, transform });
      else if (hasGeometry(object)) members.firstEntity ??= members.parts.length;
      for (const joint of resident?.joints ?? []) {
        if (!this.#skinned.get(joint)?.push(object)) this.#skinned.set(joint, [object]);
      }
      for (const part of resident?.parts ?? []) members.parts.push(part);
    };
    for (const root of roots) root.traverse(visit);
    return members;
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
      if (hasGeometry(object)) {
        return { transform, resident: new MeshResident(residency, object, transform, lease, events) };
      }
      if (!hasQuads(object)) return { transform };
      return { transform, resident: new (features().QuadResident)(residency, object, transform, lease, events) };
    });
    this.#entries.set(object, entry);
    this.#stale.add(object);
    return entry.value;
  }

  #place(object: Object3D): void {
    const entry = this.#entries.get(object)?.value;
    if (!entry) return;
    const placement = placementOf(object, this.#helpers);
    const misplaced = placement === NOWHERE ? object : entry.resident?.pose?.();
    if (entry.placement !== NOWHERE) this.#misplaced ??= misplaced;
    this.#casters.touch(entry.placement?.casts ?? 0);
    this.#writeTransform(entry, misplaced ? NOWHERE : placement);
    this.#reshape(object, entry);
  }

  #writeTransform(entry: Entry, placement: Placement): void {
    const [address, before, after] = [entry.transform, entry.words, transformWords(placement, entry.resident?.frame)];
    entry.placement = placement;
    entry.words = after;
    if (this.#edits && before) this.#edits.push({ address, before, after });
    else this.#residency.heap.write(address, after);
  }

  #reshape(object: Object3D, entry: Entry): void {
    const { placement, resident } = entry;
    const bounds = placement && !placement.hidden ? resident?.bounds : undefined;
    this.extent.set(object, bounds && placement && transformBounds(bounds, placement.matrix));
    this.#casters.touch(placement?.casts ?? 0);
  }
}

// These ask for no class, so that a bundle holds only the kinds that its application makes.

function hasGeometry(object: Object3D): object is Mesh | Strokes {
  return object instanceof Drawable && 'geometry' in object;
}

function hasQuads(object: Object3D): object is QuadObject {
  return object instanceof Drawable && 'quads' in object;
}
