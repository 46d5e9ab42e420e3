import type { PackedSection } from '@ashlar/mesh/internal';
import { forEachAround, MIDDLE, type Place } from '../world/cells.ts';
import { Grid } from '../world/grid.ts';
import type { Section } from '../world/section.ts';
import { NearestQueue } from './nearest-queue.ts';

/** The bit of `AROUND` for the place itself. */
const CENTER = 1 << MIDDLE;

/** A section that is shown, being meshed, or waiting to be. Each meshing of it has a number, from 1. */
interface Slot extends Place {
  started: number;
  shown: number;
}

/** Shows a section's new quads, or removes those it had. */
export type PutSection = (place: Place, section: PackedSection | undefined) => void;

/** One meshing of one section. */
export interface Task {
  readonly slot: Slot;
  readonly number: number;
  readonly isEdit: boolean;
  /** `'failed'` leaves what is shown; `'empty'` removes it. */
  result?: PackedSection | 'empty' | 'failed';
}

/**
 * Decides which section is meshed next, and when a result is shown. Sections that are new appear one by one. Those
 * that an edit touches form a batch, which takes in further edits until all its sections have been started, and so
 * pictures the world at one moment. Batches are shown whole and in order.
 */
export class Schedule {
  readonly #put: PutSection;
  readonly #slots = new Grid<Slot>();
  readonly #fresh = new NearestQueue<Slot>();
  readonly #edited = new NearestQueue<Slot>();
  readonly #batches: Task[][] = [];
  #blocks: Grid<Section>;
  #openBatch: Task[] = [];
  #running = 0;

  constructor(blocks: Grid<Section>, put: PutSection) {
    this.#blocks = blocks;
    this.#put = put;
    for (const section of blocks) this.#fresh.add(this.#newSlot(section.x, section.y, section.z));
  }

  get hasEdits(): boolean {
    return this.#edited.size > 0;
  }

  /** Sections that wait or are being meshed. */
  get remaining(): number {
    return this.#fresh.size + this.#edited.size + this.#running;
  }

  /** Meshes other blocks from now on. All that is shown gives way to them in one batch. */
  replaceBlocks(blocks: Grid<Section>): void {
    this.#blocks = blocks;
    for (const slot of this.#slots) this.touch(slot, CENTER);
    for (const section of blocks) this.touch(section, CENTER);
  }

  /** Queues the sections of `AROUND` that one change touches. */
  touch(center: Place, near: number): void {
    const touched: Slot[] = [];
    forEachAround(center, near, (x, y, z) => {
      const slot = this.#slots.get(x, y, z) ?? (this.#blocks.get(x, y, z) && this.#newSlot(x, y, z));
      if (slot) touched.push(slot);
    });
    const isEdit = touched.some((slot) => slot.started > 0);
    for (const slot of touched) {
      if (isEdit) this.#fresh.delete(slot);
      if (!this.#edited.has(slot)) (isEdit ? this.#edited : this.#fresh).add(slot);
    }
  }

  start(focus: Place): Task | undefined {
    const isEdit = this.hasEdits;
    const slot = (isEdit ? this.#edited : this.#fresh).take(focus);
    if (!slot) return undefined;
    const task: Task = { slot, number: ++slot.started, isEdit };
    this.#running++;
    if (isEdit) this.#openBatch.push(task);
    if (isEdit && !this.hasEdits) {
      this.#batches.push(this.#openBatch);
      this.#openBatch = [];
    }
    return task;
  }

  /** Shows whatever the result completes. A section that cannot be shown is reported, and the rest still are. */
  finish(task: Task, result: Task['result'], report: (error: unknown) => void): void {
    task.result = result;
    this.#running--;
    const ready = task.isEdit ? [] : [[task]];
    while (this.#batches.length > 0 && isFinished(this.#batches[0])) {
      ready.push(...this.#batches.splice(0, 1));
    }
    for (const member of ready.flat()) {
      try {
        this.#show(member);
      } catch (error) {
        report(error);
      }
    }
  }

  #show({ slot, number, result }: Task): void {
    if (number < slot.shown || result === 'failed' || !result) return;
    const { x, y, z } = slot;
    slot.shown = number;
    if (result !== 'empty') {
      this.#put(slot, result);
      return;
    }
    if (number === slot.started && !this.#edited.has(slot) && !this.#blocks.get(x, y, z)) this.#slots.delete(x, y, z);
    this.#put(slot, undefined);
  }

  #newSlot(x: number, y: number, z: number): Slot {
    const slot = { x, y, z, started: 0, shown: 0 };
    this.#slots.set(x, y, z, slot);
    return slot;
  }
}

/** Looks from the end, where the unfinished tasks are. */
function isFinished(batch: readonly Task[]): boolean {
  return batch.findLast(({ result }) => !result) === undefined;
}
