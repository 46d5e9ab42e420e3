import type { Bounds, Object3D, ObjectChange, Unsubscribe } from '@ashlar/core';
import { features } from '../features/load.ts';
import type { Pose } from '../frame/viewpoint.ts';
import { Lease } from '../gpu/lease.ts';
import type { Drawable } from '../scene/drawable.ts';
import type { Scene } from '../scene/scene.ts';
import { boundsInReach } from '../shadow/reach.ts';
import type { ShadowHelper } from '../shadow/shadow-helper.ts';
import { type Census, censusOf, EMPTY_TALLY } from './census.ts';
import { Entries, type TransformEdit } from './entries.ts';
import { lightWords } from './light.ts';
import { type Extras, Listing } from './listing.ts';
import type { Residency } from './residency.ts';
import type { SceneState } from './scene-set.ts';
import { badTransform } from './transform.ts';

/** Mirrors a scene into the heap. It listens for changes, so a frame in which nothing changed costs nothing. */
export class GpuScene implements SceneState {
  readonly scene: Scene;
  census: Census = censusOf([], EMPTY_TALLY, 0);
  lists = { lights: 0, instances: 0 };
  readonly #residency: Residency;
  readonly #entries: Entries;
  readonly #listing: Listing;
  readonly #listLease = new Lease();
  readonly #stopListening: Unsubscribe;
  /** The trees whose transforms must be uploaded. */
  readonly #moved = new Set<Object3D>();
  #extras: readonly Drawable[] = [];
  #isListed = false;

  constructor(residency: Residency, scene: Scene) {
    this.scene = scene;
    this.#residency = residency;
    this.#entries = new Entries(residency, (object, change) => this.#note(object, change));
    this.#listing = new Listing(scene, this.#entries);
    this.#stopListening = scene.changed.on((object, change) => this.#note(object, change));
  }

  /**
   * With `defers`, an earlier drawing still needs the transforms as they are, so changes to them are returned instead of
   * written. If it throws, the next call takes up what is left.
   */
  update(helpers: readonly ShadowHelper[], extras: Extras, defers: boolean): TransformEdit[] {
    const { heap } = this.#residency;
    const edits: TransformEdit[] = [];
    this.#entries.edits = defers ? edits : undefined;
    try {
      this.#exchangeExtras(extras);
      this.#entries.followHelpers(helpers);
      if (!this.#isListed) this.#relist(extras);
      this.#placeMoved();
    } catch (error) {
      for (const { address, after } of edits) heap.write(address, after);
      throw error;
    }
    for (const show of this.#entries.animations.keys()) show(this.scene.tickCounter.ticks);
    this.#residency.startedDeformer?.uploadParameters();
    heap.flush();
    this.#reportMisplaced();
    return edits;
  }

  /** The scene as it is now, for a drawing that a later one must not disturb. */
  snapshot(camera: Pose): SceneState {
    const bounds = this.shadowBounds(camera);
    const { scene, census, lists } = this;
    return { scene, census, lists, shadowBounds: () => bounds, castersKey: this.#castersKeys() };
  }

  shadowBounds(camera: Pose): Bounds | undefined {
    return boundsInReach(this.#entries.extent, camera);
  }

  castersKey(bit: number): string {
    return this.#castersKeys()(bit);
  }

  dispose(): void {
    this.#stopListening();
    this.#listLease.release();
    this.#entries.dispose();
  }

  #castersKeys(): SceneState['castersKey'] {
    const revisionOf = this.#entries.casters.snapshot();
    const cutoutChanges = this.#residency.startedSprites?.cutoutChanges ?? 0;
    return (bit) => `${revisionOf(bit)} ${cutoutChanges}`;
  }

  #note(object: Object3D, change: ObjectChange): void {
    if (change === 'moved' || change === 'visibility') {
      this.#moved.add(object);
      return;
    }
    this.#isListed = false;
    if (change === 'content') {
      this.#entries.markStale(object);
      this.#listing.noteChanged(object);
      return;
    }
    // It may be a joint that now lies somewhere else.
    if (this.#listing.skinned.size > 0) this.#moved.add(object);
    if (change === 'added') this.#listing.noteAdded(object);
    else {
      object.traverse((gone) => {
        this.#listing.noteRemoved(gone);
        this.#entries.release(gone);
      });
    }
  }

  #exchangeExtras({ beforeEntities, afterEntities }: Extras): void {
    const before = this.#extras;
    for (const gone of before) this.#entries.release(gone);
    this.#extras = [...beforeEntities, ...afterEntities];
    this.#isListed &&= before.length + this.#extras.length === 0;
  }

  #relist(extras: Extras): void {
    const { census, addresses, lights } = this.#listing.update(extras);
    const [{ heap }, { skinned }, lease] = [this.#residency, this.#listing, this.#listLease];
    lease.release();
    this.lists = { lights: heap.store(lightWords(lights), lease), instances: heap.store(addresses, lease) };
    if (skinned.size > 0) {
      features().watchOutsideJoints(skinned.keys(), this.scene, lease, (object, change) => {
        this.#moved.add(object);
        this.#isListed &&= change !== 'added' && change !== 'removed';
      });
    }
    this.census = census;
    this.#isListed = true;
  }

  #placeMoved(): void {
    const moved = new Set<Object3D>();
    for (const root of this.#moved) {
      root.traverse((object) => {
        for (const affected of [object, ...(this.#listing.skinned.get(object) ?? [])]) moved.add(affected);
      });
    }
    for (const object of moved) this.#entries.place(object);
    this.#moved.clear();
  }

  #reportMisplaced(): void {
    const { misplaced } = this.#entries;
    if (!misplaced) return;
    this.#entries.misplaced = undefined;
    const error = badTransform(misplaced, ' What it moves is left out until it is.');
    // Once the frame is on its way, since a listener may well take the object out of the scene.
    queueMicrotask(() => this.#residency.onFailure(error));
  }
}
