import { type Compound, isCompound, numberOrZero, type Tag } from '../../nbt/tags.ts';
import type { SectionGrid } from '../section-grid.ts';
import { type LegacyBlock, type LegacyStates, legacyBlock } from './legacy-blocks.ts';

const WOOL = 35;
const SKULLS = ['skeleton_skull', 'wither_skeleton_skull', 'zombie_head', 'player_head', 'creeper_head', 'dragon_head'];
/** The ids of what grows in a pot, by the names of their items. */
const POTTED = new Map([
  ['sapling', 6],
  ['tallgrass', 31],
  ['deadbush', 32],
  ['yellow_flower', 37],
  ['red_flower', 38],
  ['brown_mushroom', 39],
  ['red_mushroom', 40],
  ['cactus', 81],
]);

/** Gives beds, banners, heads and flower pots what the old format keeps in their block entities. */
export function applyBlockEntities(entities: Tag | undefined, grid: SectionGrid, states: LegacyStates): void {
  for (const entity of Array.isArray(entities) ? entities.filter(isCompound) : []) {
    const { x, y, z } = entity;
    if (!isOnGrid(x) || !isOnGrid(y) || !isOnGrid(z)) continue;
    const block = states.blocks[grid.get(x, y, z)];
    const change = changeOf(block, entity);
    if (change) grid.set(x, y, z, states.of({ ...block, ...change }));
  }
}

function isOnGrid(tag: Tag | undefined): tag is number {
  return typeof tag === 'number' && (tag & 0xffff) === tag;
}

function changeOf({ name, properties }: LegacyBlock, entity: Compound): Partial<LegacyBlock> | undefined {
  const { color, Base: base, SkullType: skull, Rot: rotation, Item: item, Data: data } = entity;
  if (name === 'red_bed' && typeof color === 'number') return { name: `${colorName(color)}_bed` };
  // A banner counts its colours as dyes do, backward from wool.
  if (/^white_(wall_)?banner$/.test(name) && typeof base === 'number') {
    return { name: name.replace('white', colorName(15 - base)) };
  }
  const head = SKULLS[numberOrZero(skull)] ?? SKULLS[0];
  if (name === 'skeleton_wall_skull') return { name: head.replace(/_(?=skull|head)/, '_wall_') };
  if (name === 'skeleton_skull') {
    return { name: head, properties: { ...properties, rotation: String(numberOrZero(rotation) & 15) } };
  }
  if (name !== 'flower_pot' && !name.startsWith('potted_')) return undefined;
  const id = typeof item === 'string' ? (POTTED.get(item.replace('minecraft:', '')) ?? 0) : numberOrZero(item);
  const plant = [...POTTED.values()].includes(id) && legacyBlock(id, numberOrZero(data) & 7);
  return { name: plant && plant.name !== 'short_grass' ? `potted_${plant.name}` : 'flower_pot' };
}

function colorName(number: number): string {
  return legacyBlock(WOOL, number & 15)?.name.replace('_wool', '') ?? 'white';
}
