import type { BlocksData } from '@ashlar/core';
import { LiveClient } from '@ashlar/stage/live';
import { generateTerrain, TERRAIN_HEIGHT } from '../terrain/generate.ts';

/** The meshing bench's terrain, with states that are names alone, as a schematic's are. */
export function terrainBlocks(size: number): BlocksData {
  const world = generateTerrain(size);
  const { states } = world.registry;
  const sections: BlocksData['sections'][number][] = [];
  for (let x = 0; x < size; x += 16) {
    for (let y = 0; y < TERRAIN_HEIGHT; y += 16) {
      for (let z = 0; z < size; z += 16) {
        const idAt = (cell: number): number =>
          world.getBlock(x + (cell & 15), y + (cell >> 8), z + ((cell >> 4) & 15)).id;
        const ids = Uint8Array.from({ length: 16 ** 3 }, (_, cell) => idAt(cell));
        const palette = [...new Set(ids)];
        const indices = ids.map((id) => palette.indexOf(id));
        if (ids.some(Boolean)) sections.push({ position: [x / 16, y / 16, z / 16], palette, indices });
      }
    }
  }
  return { states: states.map(({ key }) => ({ key })), sections };
}

/** Clients that join at once. A dropped one fails the bench instead of coming back. */
export function gather(url: string, count: number): LiveClient[] {
  return Array.from({ length: count }, () => new LiveClient(url, { reconnect: false }));
}

/** Resolves when every client has heard of `count` more changes. */
export async function heardByAll(clients: readonly LiveClient[], count: number): Promise<void> {
  const hear = ({ world, disconnected }: LiveClient): Promise<void> =>
    new Promise((resolve, reject) => {
      let left = count;
      const stops = [
        disconnected.on(reject),
        world.blockChanged.on(() => {
          if (--left > 0) return;
          for (const stop of stops) stop();
          resolve();
        }),
      ];
    });
  await Promise.all(clients.map(hear));
}
