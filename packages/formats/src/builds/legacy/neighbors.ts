import { memoize, SECTION_CELLS } from '@ashlar/core/internal';
import type { Pause } from '../../reading.ts';
import type { SectionGrid } from '../section-grid.ts';
import { fitChorus, fitFence, fitGate, fitPane, fitTripwire, fitVine, fitWall, fitWire, PANE } from './connections.ts';
import type { LegacyStates } from './legacy-blocks.ts';
import { fitChest, fitDoor, fitRepeater, fitSoil, fitStairs, fitStem, fitTallPlant } from './shapes.ts';
import type { Fit } from './surroundings.ts';

const FITS: readonly (readonly [RegExp, Fit])[] = [
  [/_stairs$/, fitStairs],
  [/_fence$/, fitFence],
  [/_fence_gate$/, fitGate],
  [PANE, fitPane],
  [/_wall$/, fitWall],
  [/^redstone_wire$/, fitWire],
  [/^repeater$/, fitRepeater],
  [/^tripwire$/, fitTripwire],
  [/_door$/, fitDoor],
  [/^(sunflower|lilac|tall_grass|large_fern|rose_bush|peony)$/, fitTallPlant],
  [/^(grass_block|mycelium|podzol)$/, fitSoil],
  [/^(trapped_)?chest$/, fitChest],
  [/^(melon|pumpkin)_stem$/, fitStem],
  [/^chorus_plant$/, fitChorus],
  [/^vine$/, fitVine],
];

/** Works out what the game took from a block's neighbours as it drew, and so never saved until 1.13. */
export async function fitToNeighbors(grid: SectionGrid, states: LegacyStates, pause: Pause): Promise<void> {
  const fitOf = memoize((state: number): Fit | undefined => {
    const { name } = states.blocks[state];
    return name.includes(':') ? undefined : FITS.find(([pattern]) => pattern.test(name))?.[1];
  });
  for (const [index, { position, palette, indices }] of grid.sections.entries()) {
    const fits = palette.map(fitOf);
    if (!fits.some(Boolean)) continue;
    await pause(index / grid.sections.length);
    // Fitting may widen the section's indices, but a cell that is not yet fitted is the same in the old ones.
    for (let cell = 0; cell < SECTION_CELLS; cell++) {
      const fit = fits[indices[cell]];
      if (!fit) continue;
      const [x, y, z] = [cell & 15, cell >> 8, (cell >> 4) & 15].map((offset, axis) => 16 * position[axis] + offset);
      const block = states.blocks[palette[indices[cell]]];
      const change = fit(block, (dx, dy, dz) => states.blocks[grid.get(x + dx, y + dy, z + dz)]);
      if (change) grid.set(x, y, z, states.of({ ...block, ...change }));
    }
  }
}
