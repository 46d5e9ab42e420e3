import { grouped, quote } from '../wording.ts';

const MOST_LINES = 40;
const MOST_NAMES = 40;

const LISTS = {
  unknown: 'Unknown blocks are drawn as plain cubes. Add the pack or the mod that has them',
  code: 'Blocks that a mod draws with its own code are left out',
  model: "Models are missing. Add the game's jar or the mod that has them",
  texture: "Textures are missing, and drawn in plain colours. Add the game's jar or the mod that has them",
} as const;

/** What went wrong in dressing blocks. Files are read side by side, so it is sorted, to be the same on every run. */
export class Warnings {
  readonly #lines = new Set<string>();
  readonly #names = new Map(Object.keys(LISTS).map((list) => [list, new Set<string>()]));

  add(line: string): void {
    this.#lines.add(line);
  }

  /** Adds a name to a list that makes one line. */
  list(list: keyof typeof LISTS, name: string): void {
    this.#names.get(list)?.add(name);
  }

  get lines(): string[] {
    const lists = Object.entries(LISTS).flatMap(([list, heading]) => {
      const names = [...(this.#names.get(list) ?? [])].map(quote);
      return names.length > 0 ? `${heading}: ${shortened(names, MOST_NAMES, 'more').join(', ')}.` : [];
    });
    return [...lists, ...shortened([...this.#lines], MOST_LINES, 'more faults in the packs.')];
  }
}

function shortened(items: string[], most: number, rest: string): string[] {
  items.sort();
  return items.length <= most ? items : [...items.slice(0, most), `and ${grouped(items.length - most)} ${rest}`];
}
