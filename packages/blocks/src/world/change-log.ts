import type { Section } from './section.ts';

/** Past this many edits, it is quicker to treat a section as new than to follow each one. */
export const MAX_LOGGED_CELLS = 256;

/** The cells of a section that changed, or `'all'`. */
export type ChangedCells = readonly number[] | 'all';

/** What changed in a world since one reader last looked. Noting an edit is cheap; the work is left to the reader. */
export class ChangeLog {
  readonly #entries = new Map<Section, number[] | 'all'>();
  readonly #onFirst: (() => void) | undefined;
  #oldest: Iterator<[Section, ChangedCells]> | undefined;

  /** `onFirst` is called whenever the log stops being empty. */
  constructor(onFirst?: () => void) {
    this.#onFirst = onFirst;
  }

  get size(): number {
    return this.#entries.size;
  }

  note(section: Section, cell: number | 'all'): void {
    const cells = this.#entries.get(section);
    if (cells === 'all') return;
    if (cell === 'all' || cells?.length === MAX_LOGGED_CELLS) this.#entries.set(section, 'all');
    else if (cells) cells.push(cell);
    else this.#entries.set(section, [cell]);
    if (!cells && this.#entries.size === 1) this.#onFirst?.();
  }

  /** Removes and returns the oldest entry. Its section may have left the world since. */
  take(): [Section, ChangedCells] | undefined {
    if (this.#entries.size === 0) return undefined;
    // The iterator is kept because a new one would step over every entry deleted so far.
    this.#oldest ??= this.#entries.entries();
    const entry = this.#oldest.next().value as [Section, ChangedCells];
    this.#entries.delete(entry[0]);
    if (this.#entries.size === 0) this.#oldest = undefined;
    return entry;
  }
}
