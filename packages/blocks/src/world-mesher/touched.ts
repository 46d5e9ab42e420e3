import type { BlockWorld } from '../world/block-world.ts';
import { ALL_AROUND, AROUND, type Place, sectionsNear } from '../world/cells.ts';
import type { ChangedCells } from '../world/change-log.ts';

/**
 * A bit for each section of `AROUND` whose quads may change with these cells, light aside. An edit reaches one block,
 * or two where it can change a model function's result, and with it the faces which that block hides.
 */
export function touchedSections({ store, registry }: BlockWorld, place: Place, cells: ChangedCells): number {
  if (cells === 'all') return ALL_AROUND;
  let touched = 0;
  for (const cell of cells) {
    touched |= sectionsNear(cell, 1);
    const farther = sectionsNear(cell, 2);
    if ((farther & ~touched) === 0) continue;
    const x = place.x * 16 + (cell & 15);
    const y = place.y * 16 + (cell >> 8);
    const z = place.z * 16 + ((cell >> 4) & 15);
    if (AROUND.some((step) => registry.models[store.get(x + step.x, y + step.y, z + step.z)].emit)) touched |= farther;
  }
  return touched;
}
