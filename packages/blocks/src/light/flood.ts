import { axisShift, type Channel, type LightSection, type LightTraits, MAX_LIGHT, SKY } from './light-section.ts';

/** Cells in the order in which they were added, each with a level in the bits above its index. */
class CellQueue {
  readonly sections: (LightSection | undefined)[] = [];
  readonly entries: number[] = [];
  length = 0;

  push(section: LightSection, entry: number): void {
    this.sections[this.length] = section;
    this.entries[this.length++] = entry;
  }

  /** The arrays keep their room, since growing them again for each section keeps the collector busy. */
  clear(): void {
    this.sections.fill(undefined, 0, this.length);
    this.length = 0;
  }
}

/**
 * Flood fill of one channel. After `run`, each cell holds the greater of its own light and that of its brightest
 * neighbour less the cost of entering, provided that every cell for which this had stopped being true was queued.
 */
export class Flood {
  readonly #channel: Channel;
  readonly #traits: readonly LightTraits[];
  readonly #written: LightSection[];
  readonly #darkening = new CellQueue();
  readonly #spreading = new CellQueue();

  /** Each section that the flood writes to gets a fresh array, keeps its old one as `previous`, and joins `written`. */
  constructor(channel: Channel, traits: readonly LightTraits[], written: LightSection[]) {
    this.#channel = channel;
    this.#traits = traits;
    this.#written = written;
  }

  /** Queues a cell whose light may not have reached its neighbours. */
  spread(section: LightSection, cell: number): void {
    this.#spreading.push(section, cell);
  }

  /** Queues a cell whose light may be wrong either way: it is put back to its own, and what it lit goes dark. */
  reset(section: LightSection, cell: number): void {
    const level = (section.levels[cell] >> this.#channel) & MAX_LIGHT;
    const own = this.#ownLight(section, cell);
    this.#darkening.push(section, cell | (level << 12));
    if (own !== level) this.#write(section, cell, own);
    if (own > 0) this.#spreading.push(section, cell);
  }

  run(): void {
    this.#darken();
    this.#brighten();
  }

  #ownLight(section: LightSection, cell: number): number {
    if (this.#channel === SKY) return section.seesSky(cell) ? MAX_LIGHT : 0;
    return this.#traits[section.blocks.get(cell)].emission;
  }

  #darken(): void {
    const { sections, entries } = this.#darkening;
    for (let head = 0; head < this.#darkening.length; head++) {
      const cell = entries[head] & 4095;
      const lost = entries[head] >> 12;
      for (let face = 0; face < 6; face++) {
        const section = sectionAcross(sections[head] as LightSection, cell, face);
        if (!section) continue;
        const next = cellAcross(cell, face);
        const level = (section.levels[next] >> this.#channel) & MAX_LIGHT;
        if (level === 0) continue;
        if (level < lost && level > this.#ownLight(section, next)) this.reset(section, next);
        else this.#spreading.push(section, next);
      }
    }
    this.#darkening.clear();
  }

  #brighten(): void {
    const { sections, entries } = this.#spreading;
    const channel = this.#channel;
    for (let head = 0; head < this.#spreading.length; head++) {
      const from = sections[head] as LightSection;
      const cell = entries[head];
      const level = (from.levels[cell] >> channel) & MAX_LIGHT;
      if (level < 2) continue;
      const { sealed } = this.#traits[from.blocks.get(cell)];
      for (let face = 0; face < 6; face++) {
        const section = sectionAcross(from, cell, face);
        if (!section) continue;
        const next = cellAcross(cell, face);
        const present = (section.levels[next] >> channel) & MAX_LIGHT;
        if (present >= level - 1) continue;
        const entered = this.#traits[section.blocks.get(next)];
        const arriving = level - Math.max(1, entered.opacity);
        if (arriving <= present || ((sealed >> face) | (entered.sealed >> (face ^ 1))) & 1) continue;
        this.#write(section, next, arriving);
        this.#spreading.push(section, next);
      }
    }
    this.#spreading.clear();
  }

  #write(section: LightSection, cell: number, level: number): void {
    if (!section.previous) {
      section.previous = section.levels;
      section.levels = section.levels.slice();
      this.#written.push(section);
    }
    section.levels[cell] = (section.levels[cell] & ~(MAX_LIGHT << this.#channel)) | (level << this.#channel);
  }
}

function sectionAcross(section: LightSection, cell: number, face: number): LightSection | undefined {
  return ((cell >> axisShift(face)) & 15) === 15 * (face & 1) ? section.neighbors[face] : section;
}

/** Wraps around at a section's border. */
export function cellAcross(cell: number, face: number): number {
  const shift = axisShift(face);
  return (cell & ~(15 << shift)) | ((cell + ((2 * (face & 1) - 1) << shift)) & (15 << shift));
}
