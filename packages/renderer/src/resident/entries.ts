import type { Object3D } from '@ashlar/core';
import { transformBounds } from '@ashlar/core/internal';
import { SUN_SHADOW_BIT, TransformLayout } from '@ashlar/wgsl';
import { features } from '../features/load.ts';
import { Lease, type Leased } from '../gpu/lease.ts';
import { Drawable } from '../scene/drawable.ts';
import { hasGeometry, hasQuads, isA } from '../scene/kinds.ts';
import type { ShadowHelper } from '../shadow/shadow-helper.ts';
import { CasterLog } from './caster-log.ts';
import { countIn } from './census.ts';
import { Extent } from './extent.ts';
import { MeshResident } from './mesh-resident.ts';
import type { Residency } from './residency.ts';
import type { Resident, ResidentHost } from './resident.ts';
import type { Animation } from './sprites.ts';
import { masksOf, NOWHERE, type Placement, placementOf, transformWords } from './transform.ts';

interface Entry {
  readonly transform: number;
  /** A light has none. */
  readonly resident: Resident | undefined;
  /** Whether its content must be uploaded. */
  isStale: boolean;
  /** Those of its resident's that have been counted. */
  animations?: readonly Animation[];
  placement?: Placement;
  /** Its Transform. */
  words?: Uint32Array;
}

export interface TransformEdit {
  readonly address: number;
  readonly before: Uint32Array;
  readonly after: Uint32Array;
}

type OnChange = (object: Object3D, change: 'content' | 'moved') => void;

/** What each drawable and each light of a scene has on the GPU: its content, and its transform. */
export class Entries {
  /** Around all that shows, and casts or receives the sun's shadow. */
  readonly extent = new Extent<Object3D>();
  readonly casters = new CasterLog();
  /** Those of the scene's sprites, each with the number of objects that show it. */
  readonly animations = new Map<Animation, number>();
  /** While there is one, changes to transforms go into this list and not to the GPU. */
  edits: TransformEdit[] | undefined;
  /** The first object to have lost its finite transform since this was cleared. */
  misplaced: Object3D | undefined;
  readonly #residency: Residency;
  readonly #onChange: OnChange;
  readonly #entries = new Map<Object3D, Leased<Entry>>();
  #helpers: readonly ShadowHelper[] = [];
  #helperRevisions: readonly number[] = [];

  /** `onChange` hears of changes that an object does not announce itself, such as its material's. */
  constructor(residency: Residency, onChange: OnChange) {
    this.#residency = residency;
    this.#onChange = onChange;
  }

  residentOf(object: Object3D): Resident | undefined {
    return this.#entries.get(object)?.value.resident;
  }

  markStale(object: Object3D): void {
    const entry = this.#entries.get(object)?.value;
    if (entry) entry.isStale = true;
  }

  /** Does nothing unless the object is new or stale. A mere group has no entry. */
  upload(object: Object3D): Entry | undefined {
    if (!(object instanceof Drawable || isA('Light', object))) return undefined;
    const entry = this.#entries.get(object)?.value ?? this.#admit(object);
    if (!entry.isStale) return entry;
    entry.resident?.update();
    this.#countAnimations(entry, entry.resident?.animations?.slice());
    this.place(object);
    entry.isStale = false;
    return entry;
  }

  /** Uploads its transform, and its pose. */
  place(object: Object3D): void {
    const entry = this.#entries.get(object)?.value;
    if (!entry) return;
    const placement = placementOf(object, this.#helpers);
    const misplaced = placement === NOWHERE ? object : entry.resident?.pose?.();
    if (entry.placement !== NOWHERE) this.misplaced ??= misplaced;
    this.casters.touch(entry.placement?.casts ?? 0);
    this.#writeTransform(entry, misplaced ? NOWHERE : placement);
    this.#reshape(object, entry);
  }

  /** Writes every object's shadow masks again, if the helpers or their members have changed. */
  followHelpers(helpers: readonly ShadowHelper[]): void {
    const isKnown = (helper: ShadowHelper, index: number): boolean =>
      helper === this.#helpers[index] && helper.members.revision === this.#helperRevisions[index];
    if (helpers.length === this.#helpers.length && helpers.every(isKnown)) return;
    this.#helpers = [...helpers];
    this.#helperRevisions = helpers.map(({ members }) => members.revision);
    for (const [object, { value: entry }] of this.#entries) {
      if (!entry.placement || entry.placement === NOWHERE) continue;
      const placement = { ...entry.placement, ...masksOf(object, helpers) };
      this.casters.touch(entry.placement.casts ^ placement.casts);
      this.#writeTransform(entry, placement);
    }
  }

  release(object: Object3D): void {
    const entry = this.#entries.get(object);
    if (!entry) return;
    this.casters.touch(entry.value.placement?.casts ?? 0);
    this.extent.set(object, undefined);
    this.#countAnimations(entry.value, undefined);
    entry.lease.release();
    this.#entries.delete(object);
  }

  dispose(): void {
    for (const { lease } of this.#entries.values()) lease.release();
  }

  #admit(object: Object3D): Entry {
    const residency = this.#residency;
    const entry = Lease.of((lease): Entry => {
      const transform = residency.heap.allocate(TransformLayout.words, lease);
      const host: ResidentHost = {
        residency,
        transform,
        lease,
        stale: () => this.#onChange(object, 'content'),
        moved: () => this.#onChange(object, 'moved'),
        reshaped: () => this.#reshape(object, entry.value),
      };
      let resident: Resident | undefined;
      if (hasGeometry(object)) resident = new MeshResident(object, host);
      else if (hasQuads(object)) resident = new (features().QuadResident)(object, host);
      return { transform, resident, isStale: true };
    });
    this.#entries.set(object, entry);
    return entry.value;
  }

  #countAnimations(entry: Entry, animations: Entry['animations']): void {
    for (const animation of entry.animations ?? []) countIn(this.animations, animation, -1);
    for (const animation of animations ?? []) countIn(this.animations, animation, 1);
    entry.animations = animations;
  }

  #writeTransform(entry: Entry, placement: Placement): void {
    const [address, before, after] = [entry.transform, entry.words, transformWords(placement, entry.resident?.frame)];
    entry.placement = placement;
    entry.words = after;
    if (this.edits && before) this.edits.push({ address, before, after });
    else this.#residency.heap.write(address, after);
  }

  #reshape(object: Object3D, entry: Entry): void {
    const { placement, resident } = entry;
    const matters = placement && !placement.hidden && (placement.casts | placement.receives) & SUN_SHADOW_BIT;
    const bounds = matters ? resident?.bounds : undefined;
    this.extent.set(object, bounds && placement && transformBounds(bounds, placement.matrix));
    this.casters.touch(placement?.casts ?? 0);
  }
}
