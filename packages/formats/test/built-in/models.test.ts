import { describe, expect, test } from 'vitest';
import { blockFacts, builtInModels, builtInTexture } from '../../src/built-in/index.ts';
import { boundsOf, everyState, facesOf, isSolidAt, lookOf } from './looks.ts';

describe('every state of every block', () => {
  const looks = [...everyState()].map(([name, state]) => ({ name, state, look: builtInModels(name, state) }));
  const models = [...new Map(looks.flatMap(({ name, look }) => look.map(({ model }) => [model, name])))];
  const faces = models.flatMap(([model, block]) =>
    model.elements.flatMap((element) =>
      Object.entries(element.faces).map(([side, face]) => ({ block, element, side, face })),
    ),
  );
  const blocksOf = (faults) => [...new Set(faults.map(({ block, name }) => block ?? name))];

  test('has faces, unless it is a fluid or the game hides it', () => {
    const bare = looks.filter(({ name, state, look }) => !facesOf(look).length && !blockFacts(name, state).invisible);
    // A young pitcher crop has no upper half.
    expect(blocksOf(bare).sort()).toEqual(['bubble_column', 'lava', 'pitcher_crop', 'water']);
    expect(blocksOf(looks).length).toBeGreaterThan(1100);
  });

  test('is turned by quarters, and has at most 48 faces', () => {
    const isQuarter = (angle = 0) => [0, 90, 180, 270].includes(angle);
    expect(blocksOf(looks.filter(({ look }) => !look.every(({ x, y }) => isQuarter(x) && isQuarter(y))))).toEqual([]);
    expect(blocksOf(looks.filter(({ look }) => facesOf(look).length > 48))).toEqual([]);
  });

  test('shows a painted part of a texture on each face', () => {
    const textures = new Map([...new Set(faces.map(({ face }) => face.texture))].map((id) => [id, builtInTexture(id)]));
    const isBlank = ({ element: { from, to }, side, face }) => {
      const [x, y, z] = [0, 1, 2].map((axis) => [from[axis], to[axis]]);
      const back = (range) => range.map((value) => 16 - value);
      const across = { north: back(x), east: back(z), west: z }[side] ?? x;
      const down = { up: z, down: back(z) }[side] ?? back(y);
      const [u0, v0, u1, v1] = face.uv ?? [across[0], down[0], across[1], down[1]];
      const data = textures.get(face.texture)?.pixels.data;
      if (!data || ![u0, v0, u1, v1].every((value) => value >= 0 && value <= 16)) return true;
      for (let v = Math.floor(Math.min(v0, v1)); v < Math.max(v0, v1); v++) {
        for (let u = Math.floor(Math.min(u0, u1)); u < Math.max(u0, u1); u++) {
          if (data[4 * (16 * v + u) + 3] > 0) return false;
        }
      }
      return true;
    };
    expect(blocksOf(faces.filter(isBlank))).toEqual([]);
  });

  test('culls a face exactly where it lies on the boundary', () => {
    const planes = { west: 0, down: 1, north: 2, east: 3, up: 4, south: 5 };
    const faults = faces.filter(({ element: { from, to, rotation }, side, face }) => {
      const isOuter = !rotation && [...from, ...to][planes[side]] === (planes[side] < 3 ? 0 : 16);
      return face.cullface !== (isOuter ? side : undefined);
    });
    expect(blocksOf(faults)).toEqual([]);
  });

  test('is a plain cube only where the game lets no light through it, or it is glass or the like', () => {
    const isCube = (look) => facesOf(look).length === 6 && facesOf(look).every(({ cullface }) => cullface);
    const cubes = looks.filter(({ name, state, look }) => isCube(look) && blockFacts(name, state).opacity < 15);
    const seeThrough = /glass|leaves|ice|grate|shulker_box|spawner|vault|gateway|powder_snow|test_instance/;
    expect(blocksOf(cubes).filter((name) => !seeThrough.test(name))).toEqual([]);
  });
});

const STEPS = { north: [0, -1], east: [1, 0], south: [0, 1], west: [-1, 0] };

test.each(Object.keys(STEPS))('stairs that face %s fill the corners that their shape names', (facing) => {
  const [dx, dz] = STEPS[facing];
  const shapes = {
    straight: (isAhead) => isAhead,
    outer_left: (isAhead, isLeft) => isAhead && isLeft,
    outer_right: (isAhead, isLeft) => isAhead && !isLeft,
    inner_left: (isAhead, isLeft) => isAhead || isLeft,
    inner_right: (isAhead, isLeft) => isAhead || !isLeft,
  };
  for (const [shape, isFilled] of Object.entries(shapes)) {
    for (const [half, base, step] of [
      ['bottom', 4, 12],
      ['top', 12, 4],
    ]) {
      const key = `oak_stairs[facing=${facing},half=${half},shape=${shape}]`;
      for (const [x, z] of [
        [-4, -4],
        [4, -4],
        [-4, 4],
        [4, 4],
      ]) {
        expect(isSolidAt(key, [8 + x, base, 8 + z]), key).toBe(true);
        expect(isSolidAt(key, [8 + x, step, 8 + z]), key).toBe(isFilled(x * dx + z * dz > 0, x * dz - z * dx > 0));
      }
    }
  }
});

test.each([
  ['stone_slab[type=top]', [0, 8, 0, 16, 16, 16]],
  ['snow[layers=3]', [0, 0, 0, 16, 6, 16]],
  ['oak_door[facing=east]', [0, 0, 0, 3, 16, 16]],
  ['oak_door[facing=east,open=true,hinge=left]', [0, 0, 0, 16, 16, 3]],
  ['oak_door[facing=east,open=true,hinge=right]', [0, 0, 13, 16, 16, 16]],
  ['oak_trapdoor[facing=west,open=true]', [13, 0, 0, 16, 16, 16]],
  ['oak_fence[east=true]', [6, 0, 6, 16, 16, 10]],
  ['oak_fence_gate[facing=south,open=true,in_wall=true]', [0, 2, 7, 16, 13, 15]],
  ['glass_pane[north=true,west=true]', [0, 0, 0, 9, 16, 9]],
  ['cobblestone_wall[up=false,east=low,west=low]', [0, 0, 5, 16, 14, 11]],
  ['cobblestone_wall[up=false,east=true,west=true,north=false]', [0, 0, 5, 16, 14, 11]],
  ['stone_button[face=wall,facing=east]', [0, 6, 5, 2, 10, 11]],
  ['stone_button[face=ceiling,facing=north]', [5, 14, 6, 11, 16, 10]],
  ['piston[facing=down,extended=true]', [0, 4, 0, 16, 16, 16]],
  ['piston_head[facing=east]', [-4, 0, 0, 16, 16, 16]],
  ['chest[facing=north,type=left]', [1, 0, 0, 16, 14, 15]],
  ['chest[facing=east,type=right]', [1, 0, 0, 16, 14, 15]],
  ['oak_wall_sign[facing=south]', [0, 4.5, 0.25, 16, 12.5, 1.75]],
  ['oak_sign[rotation=4]', [7.25, 0, 0, 8.75, 17, 16]],
  ['zombie_wall_head[facing=west]', [8, 4, 4, 16, 12, 12]],
  ['cake[bites=3]', [7, 0, 1, 15, 8, 15]],
])('%s spans %j', (key, bounds) => {
  expect(boundsOf(key)).toEqual(bounds);
});

test.each([
  ['dark_oak_stairs', 'dark_oak_planks'],
  ['stone_brick_wall', 'stone_bricks'],
  ['bamboo_slab', 'bamboo_planks'],
  ['smooth_red_sandstone_slab', 'red_sandstone_top'],
  ['waxed_exposed_cut_copper_stairs', 'exposed_cut_copper'],
  ['heavy_weighted_pressure_plate', 'iron_block'],
  ['stripped_warped_hyphae', 'stripped_warped_stem'],
  ['infested_cobblestone', 'cobblestone'],
  ['carrots[age=6]', 'carrots_stage2'],
  ['soul_wall_torch', 'soul_torch'],
  ['redstone_wall_torch[lit=false]', 'redstone_torch_off'],
])('%s wears %s', (key, texture) => {
  expect([...new Set(facesOf(lookOf(key)).map((face) => face.texture))]).toEqual([`block/${texture}`]);
});

test('grass is tinted on top and on its fringe, and not on its soil', () => {
  const tinted = facesOf(lookOf('grass_block')).filter(({ tintindex }) => tintindex === 0);
  expect([...new Set(tinted.map(({ texture }) => texture))]).toEqual([
    'block/grass_block_top',
    'block/grass_block_side_overlay',
  ]);
});

test('a straight wire is one face', () => {
  expect(facesOf(lookOf('redstone_wire[east=side,west=side,power=9]'))).toHaveLength(1);
});

test('states that look alike share their model', () => {
  const [east, west] = ['east', 'west'].map((facing) => lookOf(`oak_stairs[facing=${facing},waterlogged=true]`)[0]);
  expect(east.model).toBe(west.model);
  expect(lookOf('waxed_cut_copper')[0].model).toBe(lookOf('cut_copper')[0].model);
});

test('a value that a block cannot have counts as the default, and a name that the game lacks has no look', () => {
  expect(lookOf('oak_stairs[shape=constructor,facing=up]')).toEqual(lookOf('oak_stairs'));
  for (const name of ['walnut_stairs', 'constructor', '']) expect(builtInModels(name, {})).toBeUndefined();
});
