import { FunctionModels } from '../snapshot/function-models.ts';
import type { BlockWorld } from '../world/block-world.ts';
import { forEachAround, type Place } from '../world/cells.ts';
import { ChangeLog } from '../world/change-log.ts';
import { Grid } from '../world/grid.ts';
import type { Section } from '../world/section.ts';
import { closesByFunction, openCells } from './open-cells.ts';
import { ALL_CELLS, type BlockBox, cellsIn, NO_CELLS, nearDifferences, overlaps, ROWS, type Rows } from './rows.ts';
import { OCTANTS, sweep } from './sweep.ts';

/** Sight starts from a box around the camera, on a grid this wide, so that a cave is meshed before one turns into it. */
const LOOK_AHEAD = 8;
const ALL_OCTANTS = 2 ** OCTANTS - 1;

/** Where the cameras' rays start. */
export type NearPlanes = readonly BlockBox[] | 'anywhere';

interface SightSection extends Place {
  open: Rows;
  /** By octant, once any of its rays has come. */
  readonly reached: (Rows | undefined)[];
  /** What any octant has reached. */
  seen: Rows;
  /** A bit for each octant that is to be swept. */
  pending: number;
}

/**
 * The cells that a straight ray may reach from outside the world, as the sun's do, or from a camera's near plane. It errs
 * only toward "seen": sections without blocks count as outside, and a cell stays seen until it is filled.
 */
export class Sight {
  readonly #world: BlockWorld;
  readonly #touch: (center: Place, near: number) => void;
  readonly #functions: FunctionModels;
  readonly #sections = new Grid<SightSection>();
  readonly #unread = new ChangeLog();
  /** Swept from its end. */
  readonly #queue: SightSection[] = [];
  #nearPlanes: NearPlanes = [];
  #seeds: readonly BlockBox[] = [];
  #isPlaced = true;
  /** Rays may start within rock, from where every cave shows. */
  #seesAll = false;

  /** `touch` is told of the sections of `AROUND` beside which more or less is seen. */
  constructor(world: BlockWorld, touch: (center: Place, near: number) => void) {
    this.#world = world;
    this.#touch = touch;
    this.#functions = new FunctionModels(world);
    for (const section of world.store.sections) this.#unread.note(section, 'all');
  }

  open(x: number, y: number, z: number): Rows {
    return this.#sections.get(x, y, z)?.open ?? ALL_CELLS;
  }

  seen(x: number, y: number, z: number): Rows {
    return this.#sections.get(x, y, z)?.[this.#seesAll ? 'open' : 'seen'] ?? ALL_CELLS;
  }

  /** Says where rays start, besides outside. */
  lookFrom(nearPlanes: NearPlanes): void {
    this.#nearPlanes = nearPlanes;
    this.#isPlaced = false;
  }

  /** Notes an edit, which may also change what model functions give in the sections of `near`. */
  edited(section: Section, near: number): void {
    const { store, registry } = this.#world;
    this.#unread.note(section, 'all');
    forEachAround(section, near, (x, y, z) => {
      const other = store.sections.get(x, y, z);
      if (other?.some((state) => closesByFunction(registry, state))) this.#unread.note(other, 'all');
    });
  }

  /** Does one section's worth of work. Returns false once it is settled. */
  step(): boolean {
    const [unread] = this.#unread.take() ?? [];
    if (unread) this.#read(unread);
    else if (!this.#isPlaced) this.#place();
    else if (this.#queue.length > 0) this.#sweep(this.#queue.pop() as SightSection);
    else return false;
    return true;
  }

  #read({ x, y, z }: Place): void {
    this.#isPlaced = false;
    const blocks = this.#world.store.sections.get(x, y, z);
    if (!blocks) {
      this.#sections.delete(x, y, z);
      for (let octant = 0; octant < OCTANTS; octant++) this.#passOn({ x, y, z }, octant, 0b111);
      return;
    }
    const open = openCells(blocks, this.#world.registry, this.#functions);
    const section = this.#sections.get(x, y, z) ?? { x, y, z, open, reached: [], seen: NO_CELLS, pending: 0 };
    this.#sections.set(x, y, z, section);
    section.open = open;
    for (const rows of [...section.reached, section.seen]) {
      if (rows && rows !== NO_CELLS) for (let row = 0; row < ROWS; row++) rows[row] &= open[row];
    }
    this.#enqueue(section, ALL_OCTANTS);
  }

  #place(): void {
    this.#isPlaced = true;
    const planes = this.#nearPlanes;
    const seesAll = planes === 'anywhere' || planes.some((box) => this.#cutsRock(box));
    if (seesAll !== this.#seesAll) {
      this.#seesAll = seesAll;
      for (const section of this.#sections) this.#report(section, section.open);
    }
    if (seesAll) return;
    const seeds = planes.map(({ min, max }) => ({
      min: min.map((low) => Math.floor(low / LOOK_AHEAD - 0.5) * LOOK_AHEAD),
      max: max.map((high) => Math.ceil((high + 1) / LOOK_AHEAD + 0.5) * LOOK_AHEAD - 1),
    }));
    if (JSON.stringify(seeds) === JSON.stringify(this.#seeds)) return;
    this.#seeds = seeds;
    for (const box of seeds) for (const section of this.#within(box)) this.#enqueue(section, ALL_OCTANTS);
  }

  #cutsRock(box: BlockBox): boolean {
    return this.#within(box).some((section) => cellsIn([box], section).some((bits, row) => bits & ~section.open[row]));
  }

  #within(box: BlockBox): SightSection[] {
    const [[x0, y0, z0], [x1, y1, z1]] = [box.min, box.max].map((corner) => corner.map((at) => Math.floor(at / 16)));
    if ((x1 - x0 + 1) * (y1 - y0 + 1) * (z1 - z0 + 1) > this.#sections.size) {
      return [...this.#sections].filter((section) => overlaps(box, section));
    }
    const found: (SightSection | undefined)[] = [];
    for (let x = x0; x <= x1; x++) {
      for (let y = y0; y <= y1; y++) for (let z = z0; z <= z1; z++) found.push(this.#sections.get(x, y, z));
    }
    return found.filter((section) => section !== undefined);
  }

  #enqueue(section: SightSection, octants: number): void {
    if (section.open === NO_CELLS) return;
    if (section.pending === 0) this.#queue.push(section);
    section.pending |= octants;
  }

  #sweep(section: SightSection): void {
    const { open, pending, seen: before } = section;
    section.pending = 0;
    const seeds = cellsIn(this.#seeds, section);
    let seen = before;
    for (let octant = 0; octant < OCTANTS; octant++) {
      if (!(pending & (1 << octant))) continue;
      const upstream = [0, 1, 2].map((axis) => {
        const neighbor = this.#beside(section, axis, octant & (1 << axis) ? -1 : 1);
        return neighbor ? (neighbor.reached[octant] ?? NO_CELLS) : ALL_CELLS;
      });
      if (seeds === NO_CELLS && upstream.every((rows) => rows === NO_CELLS) && !section.reached[octant]) continue;
      const reached = section.reached[octant] ?? new Uint16Array(ROWS);
      const grown = sweep(octant, open, seeds, upstream, reached);
      if (grown === 0) continue;
      section.reached[octant] = reached;
      this.#passOn(section, octant, grown);
      if (seen === before) seen = before.slice();
      for (let row = 0; row < ROWS; row++) seen[row] |= reached[row];
    }
    if (seen === before) return;
    if (!this.#seesAll) this.#report(section, seen);
    section.seen = seen;
  }

  #passOn(from: Place, octant: number, axes: number): void {
    for (let axis = 0; axis < 3; axis++) {
      const next = axes & (1 << axis) && this.#beside(from, axis, octant & (1 << axis) ? 1 : -1);
      if (next) this.#enqueue(next, 1 << octant);
    }
  }

  #beside({ x, y, z }: Place, axis: number, step: number): SightSection | undefined {
    return this.#sections.get(x + (axis === 0 ? step : 0), y + (axis === 1 ? step : 0), z + (axis === 2 ? step : 0));
  }

  #report(section: SightSection, other: Rows): void {
    const near = nearDifferences(section.seen, other);
    if (near !== 0) this.#touch(section, near);
  }
}
