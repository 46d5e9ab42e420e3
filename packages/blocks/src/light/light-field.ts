import { AROUND, FACE_STEPS, SECTION_CELLS, sectionsNear } from '../world/cells.ts';
import { Grid } from '../world/grid.ts';
import type { Section } from '../world/section.ts';
import { Flood } from './flood.ts';
import {
  BLOCK,
  DARKNESS,
  FACE_CELLS,
  LightSection,
  type LightTraits,
  MAX_LIGHT,
  NO_BLOCKS,
  OPEN_SKY,
  SKY,
} from './light-section.ts';
import { agrees, seedBorders, seedEmitters, seedSky } from './seeding.ts';
import { shadingSections, skyHeights } from './sky-heights.ts';

/** Told of a section whose light changed, with a bit for each section of `AROUND` that touches a changed cell. */
export type LightListener = (section: LightSection, near: number) => void;

/** A set of sections, lit as if light could not leave the set. Sections join and leave it one at a time. */
export class LightField {
  readonly sections = new Grid<LightSection>();
  readonly #blocks: Grid<Section>;
  readonly #traits: readonly LightTraits[];
  readonly #listener: LightListener;
  readonly #written: LightSection[] = [];
  readonly #sky: Flood;
  readonly #block: Flood;
  /** Sections that have lost a neighbour, with the faces whose light may have come from it. */
  readonly #frayed = new Map<LightSection, number>();

  constructor(blocks: Grid<Section>, traits: readonly LightTraits[], listener: LightListener) {
    this.#blocks = blocks;
    this.#listener = listener;
    this.#traits = traits;
    this.#sky = new Flood(SKY, traits, this.#written);
    this.#block = new Flood(BLOCK, traits, this.#written);
  }

  /** The sky heights that a column's lit sections share, if it has any. */
  heightsAt(x: number, z: number): Int32Array | undefined {
    return this.sections.column(x, z)?.values().next().value?.heights;
  }

  /**
   * `stored` levels are taken as they are if they agree with the blocks. The listener is not told: light from a new
   * section cannot reach one whose neighbours were all lit.
   */
  add(x: number, y: number, z: number, stored?: Uint8Array): LightSection {
    const heights =
      this.heightsAt(x, z) ?? skyHeights(shadingSections(this.#blocks.column(x, z), this.#traits), this.#traits);
    const section = new LightSection(x, y, z, heights);
    section.blocks = this.#blocks.get(x, y, z) ?? NO_BLOCKS;
    this.sections.set(x, y, z, section);
    FACE_STEPS.forEach(([dx, dy, dz], face) => {
      const neighbor = this.sections.get(x + dx, y + dy, z + dz);
      section.neighbors[face] = neighbor;
      if (neighbor) neighbor.neighbors[face ^ 1] = section;
    });
    section.isStored = stored !== undefined && agrees(section, stored, this.#traits);
    if (stored && section.isStored) section.levels = sharedLevels(stored) ?? new Uint8Array(stored);
    else seedSky(section, this.#sky);
    seedBorders(section, this.#sky, this.#block);
    if (!section.isStored) seedEmitters(section, this.#traits, this.#block);
    this.#flood();
    return section;
  }

  /**
   * Readies the stored light around a column for an edit in it. Light that came from beyond the stored sections may
   * have had its source there, so `mend` takes it back and lets in what is there now.
   */
  distrust(x: number, z: number): void {
    const columns = AROUND.slice(0, 9).map((step) => this.sections.column(x + step.x, z + step.z));
    const stored = columns.flatMap((column) => [...(column?.values() ?? [])].filter(({ isStored }) => isStored));
    for (const section of stored) {
      section.neighbors.forEach((neighbor, face) => {
        if (!neighbor?.isStored) this.#fray(section, face);
      });
    }
    for (const section of stored) section.isStored = false;
  }

  /** The light that the section gave to its neighbours stays there until `mend` has run. */
  remove(section: LightSection): void {
    this.sections.delete(section.x, section.y, section.z);
    this.#frayed.delete(section);
    section.neighbors.forEach((neighbor, face) => {
      if (!neighbor) return;
      neighbor.neighbors[face ^ 1] = undefined;
      this.#fray(neighbor, face ^ 1);
    });
  }

  /** Takes back the light that one section had from removed ones. Returns false if none has any. */
  mend(): boolean {
    const [frayed] = this.#frayed;
    if (!frayed) return false;
    const [section, faces] = frayed;
    this.#frayed.delete(section);
    for (let face = 0; face < 6 && section.byteLength > 0; face++) {
      if (!(faces & (1 << face))) continue;
      for (const cell of FACE_CELLS[face]) {
        if (section.levels[cell] >> SKY && !section.seesSky(cell)) this.#sky.reset(section, cell);
        if (section.levels[cell] & MAX_LIGHT) this.#block.reset(section, cell);
      }
    }
    this.flood();
    return true;
  }

  /** Queues a cell whose block, or whose view of the sky, has changed. */
  reset(section: LightSection, cell: number, cause: 'block' | 'sky'): void {
    this.#sky.reset(section, cell);
    if (cause === 'block') this.#block.reset(section, cell);
  }

  /** Works off the queued cells and tells the listener what changed. */
  flood(): void {
    this.#flood(this.#listener);
  }

  #fray(section: LightSection, face: number): void {
    this.#frayed.set(section, (this.#frayed.get(section) ?? 0) | (1 << face));
  }

  #flood(listener?: LightListener): void {
    this.#sky.run();
    this.#block.run();
    for (const section of this.#written.splice(0)) {
      const { levels, previous = levels } = section;
      section.previous = undefined;
      section.levels = sharedLevels(levels) ?? levels;
      if (!listener) continue;
      const near = nearDifferences(levels, previous);
      if (near !== 0) listener(section, near);
    }
  }
}

function sharedLevels(levels: Uint8Array): Uint8Array | undefined {
  return [OPEN_SKY, DARKNESS].find((shared) => equal(shared, levels));
}

function equal(a: Uint8Array, b: Uint8Array): boolean {
  if (a[SECTION_CELLS - 1] !== b[SECTION_CELLS - 1]) return false;
  for (let cell = 0; cell < SECTION_CELLS; cell++) if (a[cell] !== b[cell]) return false;
  return true;
}

/** A bit for each section of `AROUND` that touches a cell in which the two differ. */
function nearDifferences(a: Uint8Array, b: Uint8Array): number {
  let near = 0;
  for (let cell = 0; cell < a.length; cell++) if (a[cell] !== b[cell]) near |= sectionsNear(cell, 1);
  return near;
}
