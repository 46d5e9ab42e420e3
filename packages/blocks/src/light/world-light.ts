import { Signal, type Unsubscribe } from '@ashlar/core';
import { ALL_AROUND, AROUND, cellOf, forEachAround, MIDDLE, type Place } from '../world/cells.ts';
import { ChangeLog } from '../world/change-log.ts';
import type { SectionStore } from '../world/section-store.ts';
import { LightField } from './light-field.ts';
import { type LightSection, type LightTraits, NO_BLOCKS } from './light-section.ts';
import { shadingSections, skyHeight, skyHeights } from './sky-heights.ts';

/** How many places in empty space keep their light after it was asked for. */
const MAX_VISITED = 64;

/**
 * A world's light, worked out where it is asked for and kept up with edits from then on.
 *
 * Every block above its line's sky height is a source, so no light travels more than 14 blocks. A section and the
 * blocks around it are therefore right once the 27 sections around it are lit, whatever lies beyond.
 */
export class WorldLight {
  /** Light changed in or beside the sections of `AROUND` whose bits are set. */
  readonly changed = new Signal<[center: Place, near: number]>();
  readonly #store: SectionStore;
  readonly #traits: readonly LightTraits[];
  readonly #field: LightField;
  readonly #log = new ChangeLog();
  readonly #visited: Place[] = [];
  #following: Unsubscribe | undefined;
  #hasStored = false;
  /** The section that `at` read last, while all around it are still lit. */
  #recent: LightSection | undefined;

  constructor(store: SectionStore, traits: readonly LightTraits[]) {
    this.#store = store;
    this.#traits = traits;
    this.#field = new LightField(store.sections, traits, (section, near) => this.changed.emit(section, near));
  }

  get byteLength(): number {
    let bytes = 0;
    for (const { x, z, heights, byteLength } of this.#field.sections) {
      bytes += byteLength + heights.byteLength / (this.#field.sections.column(x, z)?.size ?? 1);
    }
    return Math.round(bytes);
  }

  /** Catches up with one section's edits. Returns false once the light is settled. The world may change between steps. */
  step(): boolean {
    const change = this.#log.take();
    if (!change) return this.#field.mend();
    const [place, cells] = change;
    this.#recent = undefined;
    if (this.#hasStored) this.#field.distrust(place.x, place.z);
    if (cells === 'all') this.#replace(place);
    else this.#edit(place, cells);
    if (!this.#store.sections.get(place.x, place.y, place.z)) this.#release(place);
    return true;
  }

  /** The 27 sections around a place, lit, in the order of `AROUND`. The light must be settled. */
  around({ x, y, z }: Place): LightSection[] {
    // Until some light is known there is none to keep up, and filling the world is that much faster.
    this.#following ??= this.#store.follow(this.#log);
    const field = this.#field;
    return AROUND.map(
      (step) => field.sections.get(x + step.x, y + step.y, z + step.z) ?? field.add(x + step.x, y + step.y, z + step.z),
    );
  }

  /** Takes a file's light for an occupied section whose own is not yet known. Returns whether it did. */
  adopt({ x, y, z }: Place, levels: Uint8Array): boolean {
    while (this.step());
    if (this.#field.sections.get(x, y, z) || !this.#store.sections.get(x, y, z)) return false;
    this.#following ??= this.#store.follow(this.#log);
    this.#hasStored = true;
    return this.#field.add(x, y, z, levels).isStored;
  }

  /** Both channels at a block. */
  at(x: number, y: number, z: number): number {
    while (this.step());
    let section = this.#recent;
    if (section?.x !== x >> 4 || section.y !== y >> 4 || section.z !== z >> 4) {
      section = this.#visit({ x: x >> 4, y: y >> 4, z: z >> 4 });
      this.#recent = section;
    }
    return section.levels[cellOf(x, y, z)];
  }

  /** Lights a place that is asked about, which may be in empty space. */
  #visit(place: Place): LightSection {
    if (this.#visited.length > MAX_VISITED) for (const earlier of this.#visited.splice(0)) this.#release(earlier);
    while (this.step());
    const known = this.#field.sections.size;
    const center = this.around(place)[MIDDLE];
    if (this.#field.sections.size > known && center.blocks === NO_BLOCKS) this.#visited.push(place);
    return center;
  }

  /** Follows single edits: only the light that they change is touched. */
  #edit({ x, y, z }: Place, cells: readonly number[]): void {
    const field = this.#field;
    const heights = field.heightsAt(x, z);
    if (!heights) return;
    const edited = field.sections.get(x, y, z);
    if (edited) edited.blocks = this.#store.sections.get(x, y, z) ?? NO_BLOCKS;
    const shading = shadingSections(this.#store.sections.column(x, z), this.#traits);
    for (const cell of cells) {
      const line = cell & 255;
      const old = heights[line];
      if (y * 16 + (cell >> 8) >= old) heights[line] = skyHeight(shading, line, this.#traits);
      if (heights[line] !== old) {
        for (const section of field.sections.column(x, z)?.values() ?? []) {
          const first = Math.max(0, Math.min(old, heights[line]) + 1 - section.y * 16);
          const last = Math.min(15, Math.max(old, heights[line]) - section.y * 16);
          for (let layer = first; layer <= last; layer++) field.reset(section, (layer << 8) | line, 'sky');
        }
      }
      if (edited) field.reset(edited, cell, 'block');
    }
    field.flood();
  }

  /** Forgets the light of a section that changed throughout, and of those whose view of the sky changed with it. */
  #replace({ x, y, z }: Place): void {
    const heights = this.#field.heightsAt(x, z);
    if (!heights) return;
    const fresh = skyHeights(shadingSections(this.#store.sections.column(x, z), this.#traits), this.#traits);
    for (const section of [...(this.#field.sections.column(x, z)?.values() ?? [])]) {
      const within = (height: number): number => Math.min(15, Math.max(-1, height - section.y * 16));
      if (section.y !== y && heights.every((height, line) => within(height) === within(fresh[line]))) continue;
      this.#field.remove(section);
      this.changed.emit(section, ALL_AROUND);
    }
    heights.set(fresh);
  }

  /** Forgets the light around a place where no occupied section needs it. */
  #release(place: Place): void {
    forEachAround(place, ALL_AROUND, (x, y, z) => {
      const section = this.#field.sections.get(x, y, z);
      const needed = (step: Place): unknown => this.#store.sections.get(x + step.x, y + step.y, z + step.z);
      if (section && !AROUND.some(needed)) this.#field.remove(section);
    });
  }
}
