import { expect, test } from 'vitest';
import { legacyBlock } from '../src/builds/legacy/legacy-blocks.ts';
import { blockTypes } from '../src/built-in/block-types.ts';
import { blocksOf, litematicaRegion, readBytes, sides } from './support/block-files.ts';
import { nbt } from './support/nbt-writer.ts';

const readSchematic = async (root) => blocksOf(await readBytes(nbt({ Materials: 'Alpha', ...root }, 'Schematic')));

/** Layers from the bottom, parted by `|`; rows from the north, parted by `/`; then `id:data` from the west. */
function schematic(plan, more = {}) {
  const layers = plan.split('|').map((layer) => layer.split('/').map((row) => row.trim().split(' ')));
  const cells = layers.flat(2).map((cell) => cell.split(':').map(Number));
  const [Blocks, Data] = [0, 1].map((part) => Uint8Array.from(cells, (cell) => cell[part] ?? 0));
  return readSchematic({ ...sides([layers[0][0].length, layers.length, layers[0].length]), Blocks, Data, ...more });
}

test("every id and data value gives a block of today's game, with values that it can have", async () => {
  const ids = Array.from({ length: 255 }, (_, index) => index + 1).filter((id) => legacyBlock(id, 0));
  const plan = ids.map((id) => Array.from({ length: 16 }, (_, data) => `${id}:${data}`).join(' ')).join('/');
  const keys = Object.values(await schematic(plan));
  expect(keys).toHaveLength(253 * 16);
  const wrong = keys.filter((key) => {
    const [name, ...pairs] = key.split(/[[\],]/).filter(Boolean);
    const values = blockTypes().get(name)?.values;
    return !values || pairs.map((pair) => pair.split('=')).some(([key, value]) => !values.get(key)?.includes(value));
  });
  expect(wrong).toEqual([]);
});

test.each([
  ['35:14', '0,0,0', 'red_wool'],
  ['44:8', '0,0,0', 'smooth_stone_slab[type=top]'],
  ['53:0', '0,0,0', 'facing=east,half=bottom,shape=straight'],
  ['53:0 53:3', '0,0,0', 'shape=outer_left'],
  ['53:0 53:7', '0,0,0', 'shape=straight'],
  ['53:2 53:0', '1,0,0', 'shape=inner_right'],
  ['53:0 53:3 / 53:0 0', '0,0,0', 'shape=straight'],
  ['53:2 53:0 / 0 53:0', '1,0,0', 'shape=straight'],
  ['0 18 0 / 1 85 188 / 0 113 0', '1,0,1', 'oak_fence[east=true,north=false,south=false,west=true]'],
  ['107:1 85 107:0', '1,0,0', 'east=true,north=false,south=false,west=false'],
  ['20 102 101', '1,0,0', 'glass_pane[east=true,north=false,south=false,west=true]'],
  ['1 139 139', '1,0,0', 'east=low,north=none,south=none,up=false,west=low'],
  ['1 139 139 | 0 50:5 0', '1,0,0', 'up=true'],
  ['1 139 0 | 0 1 0', '1,0,0', 'east=none,north=none,south=none,up=true,west=tall'],
  ['139 107:0', '1,0,0', 'in_wall=true'],
  ['55:7 1 | 0 55', '0,0,0', 'east=up,north=none,power=7,south=none,west=side'],
  ['55 1 | 0 55', '1,1,0', 'west=side'],
  ['55 1 | 1 55', '1,1,0', 'west=none'],
  ['93:0 55 / 0 76:5', '1,0,0', 'east=none,north=side,power=0,south=side,west=none'],
  ['94:1 93:0 94:3', '1,0,0', 'locked=true'],
  ['94:3 93:0 94:1', '1,0,0', 'locked=false'],
  ['64:5 | 64:9', '0,1,0', 'oak_door[facing=south,half=upper,hinge=right,open=true'],
  ['64:5 | 64:8', '0,0,0', 'oak_door[facing=south,half=lower,hinge=left,open=true'],
  ['175:4 | 175:10', '0,1,0', 'rose_bush[half=upper]'],
  ['2 | 78', '0,0,0', 'grass_block[snowy=true]'],
  ['54:2 54:2', '0,0,0', 'type=left'],
  ['54:2 54:2', '1,0,0', 'type=right'],
  ['54:3 54:3 54:3', '0,0,0', 'type=right'],
  ['54:3 54:3 54:3', '2,0,0', 'type=single'],
  ['54:2 146:2', '0,0,0', 'type=single'],
  ['105:7 103', '0,0,0', 'attached_melon_stem[facing=east]'],
])('in %s, the block at %s has %s', async (plan, place, expected) => {
  expect((await schematic(plan))[place]).toContain(expected);
});

test('block entities give colours, heads and potted plants', async () => {
  const entities = [
    { color: 11 },
    { Base: 1 },
    { SkullType: 4, Rot: 6 },
    { SkullType: 1 },
    { Item: 'minecraft:red_flower', Data: 2 },
  ];
  const TileEntities = entities.map((entity, x) => ({ x, y: 0, z: 0, ...entity }));
  expect(Object.values(await schematic('26:8 177:2 144:1 144:3 140', { TileEntities }))).toEqual([
    'blue_bed[facing=south,occupied=false,part=head]',
    'red_wall_banner[facing=north]',
    'creeper_head[rotation=6]',
    'wither_skeleton_wall_skull[facing=south]',
    'potted_allium',
  ]);
});

test.each([
  ['MCEdit', { AddBlocks: Uint8Array.of(0x10, 0x20) }],
  ['WorldEdit', { AddBlocks: Uint8Array.of(0x01, 0x02), WEOriginX: 0 }],
  ['old Schematica', { Add: Uint8Array.of(1, 0, 2) }],
])('ids above 255, as %s writes them', async (_, high) => {
  const blocks = await schematic('0 1 5', { ...high, SchematicaMapping: { 'mod:ore': 256 } });
  expect(Object.values(blocks)).toEqual(['mod:ore', 'stone', 'legacy:block_517']);
});

test("a mod's block keeps its name where the game later took its id, and no fence joins it", async () => {
  const SchematicaMapping = { 'minecraft:fence': 85, 'mod:pipe': 201 };
  expect(Object.values(await schematic('85 201', { SchematicaMapping }))).toEqual([
    'oak_fence[east=false,north=false,south=false,west=false]',
    'mod:pipe',
  ]);
});

test('a structure from before there were data versions is brought up to date', async () => {
  const root = { version: 1, palette: ['wool[color=blue]'], blocks: [{ pos: [0, 0, 0], state: 0 }] };
  expect(blocksOf(await readBytes(nbt(root)))).toEqual({ '0,0,0': 'blue_wool' });
});

test.each([
  ['stone[variant=smooth_granite]', 'polished_granite'],
  ['wool[color=blue]', 'blue_wool'],
  ['concrete[color=silver]', 'light_gray_concrete'],
  ['stained_hardened_clay[color=gray]', 'gray_terracotta'],
  ['planks[variant=dark_oak]', 'dark_oak_planks'],
  ['log[axis=z,variant=birch]', 'birch_log[axis=z]'],
  ['log2[axis=none,variant=acacia]', 'acacia_wood'],
  ['stone_slab[half=top,variant=stone]', 'smooth_stone_slab[type=top]'],
  ['stone_slab[half=bottom,variant=stone_brick]', 'stone_brick_slab[type=bottom]'],
  ['double_stone_slab[seamless=false,variant=stone]', 'smooth_stone_slab[type=double]'],
  ['double_stone_slab[seamless=true,variant=stone]', 'smooth_stone'],
  ['stonebrick[variant=mossy_stonebrick]', 'mossy_stone_bricks'],
  ['quartz_block[variant=lines_x]', 'quartz_pillar[axis=x]'],
  ['tallgrass[type=tall_grass]', 'short_grass'],
  ['red_flower[type=houstonia]', 'azure_bluet'],
  ['grass[snowy=false]', 'grass_block[snowy=false]'],
  ['torch[facing=up]', 'torch'],
  ['unlit_redstone_torch[facing=west]', 'redstone_wall_torch[facing=west,lit=false]'],
  ['powered_repeater[delay=3,facing=east,locked=false]', 'repeater[delay=3,facing=east,locked=false,powered=true]'],
  ['piston_head[facing=up,short=false,type=sticky]', 'piston_head[facing=up,short=false,type=sticky]'],
  ['lever[facing=up_x,powered=true]', 'lever[face=floor,facing=west,powered=true]'],
  ['wooden_button[facing=down,powered=false]', 'oak_button[face=ceiling,facing=north,powered=false]'],
  ['mod:thing[kind=a]', 'mod:thing[kind=a]'],
])('in a structure of 1.12, %s is %s', async (old, expected) => {
  const root = { DataVersion: 1343, palette: [old], blocks: [{ pos: [0, 0, 0], state: 0 }] };
  expect(blocksOf(await readBytes(nbt(root)))).toEqual({ '0,0,0': expected });
});

test("a Litematica file of 1.12 is fitted to its blocks' neighbours too", async () => {
  const main = litematicaRegion([0, 0, 0], [2, 1, 1], { names: ['air', 'fence', 'brick_block'], values: [1, 2] });
  const blocks = blocksOf(await readBytes(nbt({ Version: 4, Regions: { main } })));
  expect(Object.values(blocks)).toEqual(['oak_fence[east=true,north=false,south=false,west=false]', 'bricks']);
});

test("an old version number over today's names changes nothing", async () => {
  const main = litematicaRegion([0, 0, 0], [2, 1, 1], { names: ['snow', 'oak_planks'], values: [0, 1] });
  const blocks = blocksOf(await readBytes(nbt({ MinecraftDataVersion: 1343, Regions: { main } })));
  expect(Object.values(blocks)).toEqual(['snow', 'oak_planks']);
});
