import { type BlockWorld, cubeModel } from '@ashlar/blocks';
import { colored, lathe, model, moved, type Part, sheet, turned } from '../shapes.ts';
import { BOAT, BRIDGE, JETTY } from '../terrain/plan.ts';
import { type Materials, outsize } from './materials.ts';

const VERMILION = 0xcc5a48;
const TIMBER = 0x6e4c34;

/** An arch of slices, each bent to its place in the curve. */
export function buildBridge(world: BlockWorld, materials: Materials): void {
  const { x, y, z, halfLength } = BRIDGE;
  const deck = [-1, 0, 1].map((dz) =>
    cubeModel({ all: materials.sprites.boards, from: [0, -0.2, dz], to: [1, 0, dz + 1] }),
  );
  const railing = (dz: number): Part[] => [
    materials.painted(VERMILION, [0, -0.5, dz - 0.15], [1, 0.1, dz + 0.15]),
    materials.painted(VERMILION, [0.4, 0.1, dz - 0.08], [0.6, 1, dz + 0.08]),
    materials.painted(VERMILION, [0, 1, dz - 0.13], [1, 1.22, dz + 0.13]),
  ];
  for (let along = -halfLength; along <= halfLength; along++) {
    const rise = (px: number): number => 1.7 * (1 - ((along + px - 0.5) / (halfLength + 0.5)) ** 2);
    const slice = moved(([px, py, pz]) => [px, py + rise(px) - 1, pz], ...deck, ...railing(-1), ...railing(2));
    world.setBlock(x + along, y + 1, z, world.registry.register(`bridge[along=${along}]`, { model: outsize(slice) }));
  }
}

export function buildJetty(world: BlockWorld, materials: Materials): void {
  const { registry } = world;
  const { x, z, length } = JETTY;
  const boards = model(turned(0.25, cubeModel({ all: materials.sprites.boards, from: [0, 0.75, 0], to: [1, 1, 1] })));
  const deck = registry.register('deck', { model: boards });
  const pile = registry.register('pile', {
    model: model(boards, materials.painted(TIMBER, [0.3, -5, 0.3], [0.7, 1.5, 0.7])),
  });
  world.fill([x - 1, 1, z], [x + 1, 1, z + length], (px, _, pz) =>
    px !== x && (z + length - pz) % 4 === 0 ? pile : deck,
  );
  world.fill([x + 1, 2, z + length], [x + 1, 3, z + length], materials.post);
  world.setBlock(x + 1, 4, z + length, materials.lantern);
}

export function launchBoat(world: BlockWorld, materials: Materials): void {
  const { lacquer, boards, sailcloth } = materials.sprites;
  // biome-ignore format: an outline reads best on one line
  const tub = [
    colored(0xf6f1e4, lathe(lacquer, 10, [[0, -0.7], [0.75, -0.4], [1.05, 0.3]])),
    colored(VERMILION, lathe(lacquer, 10, [[1.05, 0.3], [1.12, 0.55], [0.92, 0.55]])),
    lathe(boards, 10, [[0.92, 0.55], [0.8, 0.1], [0, 0.1]]),
  ];
  const hull = moved(([x, y, z]) => [0.5 + 2.5 * (x - 0.5), y + 0.3 * (x - 0.5) ** 2, z], ...tub);
  const sail = (clew: number): Part =>
    sheet(sailcloth, [
      [0.9, 6, 0.5],
      [0.9, 1.3, 0.5],
      [clew, 1.3, 1],
      [0.9 + clew / 8, 5.8, 0.55],
    ]);
  const boat = model(hull, materials.painted(TIMBER, [0.8, 0, 0.4], [1, 6.4, 0.6]), sail(-2.2), sail(3));
  world.setBlock(BOAT.x, 1, BOAT.z, world.registry.register('boat', { model: outsize(turned(0.06, boat)) }));
}
