import type { Unsubscribe } from '@ashlar/core';
import { cellOf, SECTION_CELLS } from './cells.ts';
import { type ChangeLog, MAX_LOGGED_CELLS } from './change-log.ts';
import { Grid } from './grid.ts';
import { AIR, Section } from './section.ts';

const before = new Uint16Array(SECTION_CELLS);

/** The sections that hold anything but air. */
export class SectionStore {
  readonly sections = new Grid<Section>();
  #logs: readonly ChangeLog[] = [];
  /** Neighbouring blocks are mostly read and written in a row. */
  #recent: Section | undefined;

  /** Notes every change from now on in a log. */
  follow(log: ChangeLog): Unsubscribe {
    this.#logs = [...this.#logs, log];
    return () => {
      this.#logs = this.#logs.filter((other) => other !== log);
    };
  }

  /** Takes block coordinates. */
  get(x: number, y: number, z: number): number {
    return this.#find(x >> 4, y >> 4, z >> 4)?.get(cellOf(x, y, z)) ?? AIR;
  }

  /** Takes block coordinates. */
  set(x: number, y: number, z: number, state: number): void {
    const found = this.#find(x >> 4, y >> 4, z >> 4);
    if (!found && state === AIR) return;
    const section = found ?? this.#create(x >> 4, y >> 4, z >> 4);
    const cell = cellOf(x, y, z);
    if (section.set(cell, state)) this.#changed(section, cell);
  }

  /** Makes a whole section one state. */
  fill(x: number, y: number, z: number, state: number): void {
    const found = this.#find(x, y, z);
    if (found ? !found.some((other) => other !== state) : state === AIR) return;
    const section = found ?? this.#create(x, y, z);
    section.fill(state);
    this.#changed(section, 'all');
  }

  read(x: number, y: number, z: number, states: Uint16Array): void {
    const section = this.#find(x, y, z);
    if (section) section.read(states);
    else states.fill(AIR);
  }

  /** Replaces a section's cells. Where few of them differ, only those count as changed. */
  write(x: number, y: number, z: number, states: Uint16Array): void {
    const cells = this.#logs.length > 0 ? this.#differences(x, y, z, states) : 'all';
    if (cells.length === 0) return;
    const section = this.#find(x, y, z) ?? this.#create(x, y, z);
    section.write(states);
    if (cells === 'all') this.#changed(section, 'all');
    else for (const cell of cells) this.#changed(section, cell);
  }

  #differences(x: number, y: number, z: number, states: Uint16Array): number[] | 'all' {
    this.read(x, y, z, before);
    const cells: number[] = [];
    for (let cell = 0; cell < SECTION_CELLS; cell++) {
      if (states[cell] !== before[cell] && cells.push(cell) > MAX_LOGGED_CELLS) return 'all';
    }
    return cells;
  }

  #find(x: number, y: number, z: number): Section | undefined {
    const recent = this.#recent;
    if (recent && recent.x === x && recent.y === y && recent.z === z) return recent;
    this.#recent = this.sections.get(x, y, z);
    return this.#recent;
  }

  #create(x: number, y: number, z: number): Section {
    this.#recent = new Section(x, y, z);
    this.sections.set(x, y, z, this.#recent);
    return this.#recent;
  }

  #changed(section: Section, cell: number | 'all'): void {
    if (section.isEmpty) {
      this.sections.delete(section.x, section.y, section.z);
      this.#recent = undefined;
    }
    for (const log of this.#logs) log.note(section, cell);
  }
}
