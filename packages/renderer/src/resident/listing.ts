import type { Object3D } from '@ashlar/core';
import { SOURCE_QUADS } from '@ashlar/wgsl';
import type { Drawable } from '../scene/drawable.ts';
import { isA } from '../scene/kinds.ts';
import type { Light } from '../scene/light.ts';
import { type Census, censusOf } from './census.ts';
import type { Entries } from './entries.ts';
import type { PlacedLight } from './light.ts';
import type { Part } from './resident.ts';
import { EMPTY_ROSTER, replaced, spliced } from './roster.ts';

/** Each patch copies the roster. Past this many, it is cheaper to go through the tree. */
const MAX_PATCHES = 32;

/** Objects that are drawn with a scene for one frame. Where depths tie, the first lose to its meshes and the others win. */
export type Extras = Readonly<Record<'beforeEntities' | 'afterEntities', readonly Drawable[]>>;

interface Listed {
  readonly census: Census;
  /** Of the census's parts. */
  readonly addresses: Uint32Array;
  readonly lights: readonly PlacedLight[];
}

/** Keeps a scene's parts and lights in scene order. It goes through the tree only for a change that it cannot patch in. */
export class Listing {
  /** The meshes that each joint deforms. */
  readonly skinned = new Map<Object3D, Object3D[]>();
  readonly #scene: Object3D;
  readonly #entries: Entries;
  /** Without the extras. */
  #roster = EMPTY_ROSTER;
  /** The address of each one's Transform. */
  readonly #lights = new Map<Light, number>();
  /** What the roster does not show yet: each removed object's parts, changed objects, and the scene's new children. */
  readonly #gone: (readonly Part[])[] = [];
  readonly #changed = new Set<Object3D>();
  readonly #appended = new Set<Object3D>();
  #isPatchable = false;

  constructor(scene: Object3D, entries: Entries) {
    this.#scene = scene;
    this.#entries = entries;
  }

  noteAdded(object: Object3D): void {
    if (object.parent === this.#scene) this.#appended.add(object);
    else this.#isPatchable = false;
  }

  noteChanged(object: Object3D): void {
    this.#changed.add(object);
  }

  /** For each object of a removed tree, while it still has its entry. */
  noteRemoved(object: Object3D): void {
    const resident = this.#entries.residentOf(object);
    if (resident?.joints) this.#isPatchable = false;
    if (resident?.parts.length) this.#gone.push(resident.parts);
    if (isA('Light', object)) this.#lights.delete(object);
    this.#changed.delete(object);
    this.#appended.delete(object);
  }

  /** Uploads the objects that are new or have changed. If it throws, it can be called again. */
  update({ beforeEntities, afterEntities }: Extras): Listed {
    const mayPatch = this.#isPatchable && this.#gone.length + this.#changed.size <= MAX_PATCHES;
    this.#isPatchable = false;
    if (!(mayPatch && this.#patch())) {
      this.skinned.clear();
      this.#lights.clear();
      this.#roster = spliced(EMPTY_ROSTER, 0, 0, this.#enlist([this.#scene]));
    }
    this.#gone.length = 0;
    this.#changed.clear();
    this.#appended.clear();
    this.#isPatchable = true;

    const [early, late] = [this.#enlist(beforeEntities), this.#enlist(afterEntities)];
    let roster = spliced(this.#roster, this.#roster.parts.length, 0, late);
    if (early.length > 0) roster = spliced(roster, firstEntityOf(this.#roster.parts), 0, early);
    const lights = [...this.#lights].map(([{ properties }, transform]) => ({ light: properties, transform }));
    return { census: censusOf(roster.parts, roster.tally, lights.length), addresses: roster.addresses, lights };
  }

  /** Returns false at a change that needs the tree: to a skinned mesh, or to an object that had no part to mark its place. */
  #patch(): boolean {
    for (const parts of this.#gone) this.#roster = replaced(this.#roster, parts, []);
    for (const object of this.#changed) {
      const resident = this.#entries.residentOf(object);
      if (!resident) continue;
      const { parts, joints } = resident;
      this.#entries.upload(object);
      if (joints || resident.joints || (parts.length === 0 && resident.parts.length > 0)) return false;
      this.#roster = replaced(this.#roster, parts, resident.parts);
    }
    this.#roster = spliced(this.#roster, this.#roster.parts.length, 0, this.#enlist(this.#appended));
    return true;
  }

  /** Returns the parts of some trees, and notes their lights and joints. */
  #enlist(roots: Iterable<Object3D>): Part[] {
    const parts: Part[] = [];
    const visit = (object: Object3D): void => {
      const entry = this.#entries.upload(object);
      if (entry && isA('Light', object)) this.#lights.set(object, entry.transform);
      for (const joint of entry?.resident?.joints ?? []) {
        if (!this.skinned.get(joint)?.push(object)) this.skinned.set(joint, [object]);
      }
      for (const part of entry?.resident?.parts ?? []) parts.push(part);
    };
    for (const root of roots) root.traverse(visit);
    return parts;
  }
}

/** The place of the first part that is not quads, or else the end. */
function firstEntityOf(parts: readonly Part[]): number {
  const place = parts.findIndex(({ batch }) => batch.source !== SOURCE_QUADS);
  return place < 0 ? parts.length : place;
}
