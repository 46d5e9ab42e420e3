import { AshlarError } from '@ashlar/core';
import { cellOf, type Place, SECTION_CELLS } from './cells.ts';
import { AIR } from './section.ts';
import type { SectionStore } from './section-store.ts';

/** Four billion blocks. */
const MAX_FILLED_SECTIONS = 2 ** 20;
/** Up to this many blocks of a section are set one by one, which is quicker than rewriting it. */
const SMALL_BOX = 64;

type Corner = readonly number[];
/** A state id, or a function that gives one for each block; `undefined` keeps the block. */
type Filling = number | ((x: number, y: number, z: number) => number | undefined);

/** Fills from `min` to `max`, both included, a section at a time. */
export function fillBox(store: SectionStore, min: Corner, max: Corner, filling: Filling): void {
  const states = new Uint16Array(SECTION_CELLS);
  for (const place of placesIn(store, min, max, filling === AIR)) {
    const origin = [place.x * 16, place.y * 16, place.z * 16];
    const [x0, y0, z0] = origin.map((start, axis) => Math.max(start, min[axis]));
    const [x1, y1, z1] = origin.map((start, axis) => Math.min(start + 15, max[axis]));
    if (typeof filling === 'number' && x1 - x0 + y1 - y0 + z1 - z0 === 3 * 15) {
      store.fill(place.x, place.y, place.z, filling);
      continue;
    }
    const isSmall = (x1 - x0 + 1) * (y1 - y0 + 1) * (z1 - z0 + 1) <= SMALL_BOX;
    if (!isSmall) store.read(place.x, place.y, place.z, states);
    for (let y = y0; y <= y1; y++) {
      for (let z = z0; z <= z1; z++) {
        for (let x = x0; x <= x1; x++) {
          const state = typeof filling === 'number' ? filling : filling(x, y, z);
          if (state === undefined) continue;
          if (isSmall) store.set(x, y, z, state);
          else states[cellOf(x, y, z)] = state;
        }
      }
    }
    if (!isSmall) store.write(place.x, place.y, place.z, states);
  }
}

function* placesIn(store: SectionStore, min: Corner, max: Corner, clearing: boolean): Generator<Place> {
  const [x0, y0, z0] = min.map((value) => value >> 4);
  const [x1, y1, z1] = max.map((value) => value >> 4);
  const count = (x1 - x0 + 1) * (y1 - y0 + 1) * (z1 - z0 + 1);
  if (clearing && count > store.sections.size) {
    yield* [...store.sections].filter(({ x, y, z }) => x >= x0 && x <= x1 && y >= y0 && y <= y1 && z >= z0 && z <= z1);
    return;
  }
  if (count > MAX_FILLED_SECTIONS) {
    throw new AshlarError(
      'fill-too-large',
      `The box from ${min.join(', ')} to ${max.join(', ')} spans ${count} sections, and one fill takes at most ` +
        `${MAX_FILLED_SECTIONS}. Fill only the parts that hold blocks.`,
    );
  }
  for (let x = x0; x <= x1; x++) for (let z = z0; z <= z1; z++) for (let y = y0; y <= y1; y++) yield { x, y, z };
}
