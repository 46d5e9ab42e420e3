import { AshlarError, type Unsubscribe } from '@ashlar/core';
import { BlockWorld } from '../world/block-world.ts';
import { SECTION_CELLS } from '../world/cells.ts';
import { ChangeLog } from '../world/change-log.ts';
import { AIR } from '../world/section.ts';

/** The layers of blocks from `minY` to `maxY`, both included. An end that is left out is open. */
export interface WorldSlice {
  readonly minY?: number;
  readonly maxY?: number;
}

const LAYER_CELLS = SECTION_CELLS / 16;
const states = new Uint16Array(SECTION_CELLS);

export function checkedSlice(slice: WorldSlice): Required<WorldSlice> {
  const { minY = -Infinity, maxY = Infinity, ...others } = slice ?? {};
  const isHeight = (y: number): boolean => typeof y === 'number' && Math.floor(y) === y;
  const isRange = isHeight(minY) && isHeight(maxY) && minY <= maxY;
  if (slice && typeof slice === 'object' && Object.keys(others).length === 0 && isRange) return { minY, maxY };
  throw new AshlarError(
    'bad-option',
    `slice is ${JSON.stringify(slice)}. Pass { minY, maxY } with whole numbers, the lower first, or undefined.`,
  );
}

/** A copy of some layers of a world, kept up with it. Being a world of its own, it is lit as if the rest were air. */
export class SlicedWorld {
  readonly world: BlockWorld;
  readonly dispose: Unsubscribe;
  readonly #whole: BlockWorld;
  readonly #log: ChangeLog;
  #slice: Required<WorldSlice> = { minY: Infinity, maxY: -Infinity };

  /** `wake` is called when there is work for `step`. */
  constructor(whole: BlockWorld, wake: () => void) {
    this.world = new BlockWorld(whole.registry);
    this.#whole = whole;
    this.#log = new ChangeLog(wake);
    this.dispose = whole.store.follow(this.#log);
  }

  /** Sections that are still to be copied. */
  get remaining(): number {
    return this.#log.size;
  }

  cut(slice: Required<WorldSlice>): void {
    for (const section of this.#whole.store.sections) {
      const [before, after] = [this.#slice, slice].map((each) => cellsWithin(each, section.y));
      if (before[0] !== after[0] || before[1] !== after[1]) this.#log.note(section, 'all');
    }
    this.#slice = slice;
  }

  /** Copies one section. Returns false if the copy is up to date. */
  step(): boolean {
    const [place] = this.#log.take() ?? [];
    if (!place) return false;
    const [first, end] = cellsWithin(this.#slice, place.y);
    this.#whole.store.read(place.x, place.y, place.z, states);
    this.world.store.write(place.x, place.y, place.z, states.fill(AIR, 0, first).fill(AIR, end));
    return true;
  }
}

/** The run of a section's cells that a slice keeps. */
function cellsWithin({ minY, maxY }: Required<WorldSlice>, sectionY: number): [first: number, end: number] {
  const [first, end] = [minY, maxY + 1].map((y) => Math.min(16, Math.max(0, y - 16 * sectionY)) * LAYER_CELLS);
  return first < end ? [first, end] : [0, 0];
}
