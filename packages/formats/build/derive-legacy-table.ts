// Writes src/builds/legacy/legacy-table.ts from the npm package minecraft-data, which is too large to be a dependency:
//   npm install --prefix /tmp/data minecraft-data
//   npx tsx packages/formats/build/derive-legacy-table.ts /tmp/data/node_modules/minecraft-data
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

interface State {
  name: string;
  properties: Record<string, string>;
}

const root = process.argv[2];
if (root === undefined) throw new Error('Give the folder of the minecraft-data package.');
const read = <Data>(path: string): Data => JSON.parse(readFileSync(join(root, path), 'utf8'));
const readData = <Data>(path: string): Data => read(`minecraft-data/data/pc/${path}.json`);

/** The source has the names of 1.13. */
const RENAMED: Record<string, string> = {
  grass: 'short_grass',
  grass_path: 'dirt_path',
  sign: 'oak_sign',
  stone_slab: 'smooth_stone_slab',
  wall_sign: 'oak_wall_sign',
};

/** Brings a state up to date, and puts right what the source has wrong. */
function corrected({ name, properties }: State, data: number): State {
  if (name === 'cauldron') return data === 0 ? { name, properties: {} } : { name: 'water_cauldron', properties };
  const fixed = { ...properties };
  if (name.endsWith('_stairs')) fixed.shape = 'straight';
  if (name.endsWith('_trapdoor')) fixed.powered = 'false';
  if (name.endsWith('_button') && fixed.face !== 'wall') fixed.facing = 'north';
  if (name === 'lever' && fixed.face !== 'wall') fixed.facing = [0, 6].includes(data & 7) ? 'west' : 'north';
  return { name: RENAMED[name] ?? name, properties: fixed };
}

function difference(from: State | undefined, to: State): string {
  const names = Object.keys({ ...from?.properties, ...to.properties }).sort();
  const changed = names.filter((name) => from?.properties[name] !== to.properties[name]);
  const pairs = changed.map((name) => `${name}=${to.properties[name] ?? ''}`);
  return [...(from?.name === to.name && pairs.length > 0 ? [] : [to.name]), ...pairs].join(',');
}

const byId: State[][] = [];
for (const [code, text] of Object.entries(readData<{ blocks: Record<string, string> }>('common/legacy').blocks)) {
  const [id, data] = code.split(':').map(Number);
  const [name, ...pairs] = text
    .replace('minecraft:', '')
    .split(/[[\],]/)
    .filter(Boolean);
  byId[id] ??= [];
  byId[id][data] = { name, properties: Object.fromEntries(pairs.map((pair) => pair.split('='))) };
}
const rows = Array.from(byId, (states = []) => {
  let last: State | undefined;
  const entries = Array.from(states, (state, data) => {
    if (!state) return '';
    const before = last;
    last = corrected(state, data);
    return difference(before, last);
  });
  return entries.join(' ');
});

const shapes = readData<{ blocks: Record<string, number | number[]>; shapes: Record<number, number[][]> }>(
  '1.13.2/blockCollisionShapes',
);
const isCube = (name: string): boolean =>
  [shapes.blocks[name]].flat().every((shape) => String(shapes.shapes[shape]) === '0,0,0,1,1,1');
const cubes = byId.flatMap((states, id) =>
  states.every(({ name, properties }) => properties.type === 'double' || isCube(name)) ? [id] : [],
);

const oldNames: string[] = Array(rows.length).fill('-');
for (const { id, name } of readData<{ id: number; name: string }[]>('1.12/blocks')) oldNames[id] = name;

writeFileSync(
  new URL('../src/builds/legacy/legacy-table.ts', import.meta.url),
  `/*! Derived from minecraft-data ${read<{ version: string }>('package.json').version} (PrismarineJS, MIT licence). */
// Written by build/derive-legacy-table.ts.

/**
 * A line for each block id, and in it a word for each data value. A word has what differs from the state before it:
 * a name, properties, or both. An empty value removes a property, and an empty word is a value that is not in use.
 */
export const LEGACY_STATES: string = \`${rows.join('\n')}\`;

/** The name that each id had in 1.12. */
export const LEGACY_NAMES: string = \`${oldNames.join(' ').replace(/(.{100,}?) /g, '$1\n')}\`;

/** The ids of blocks that fill their cell. */
export const CUBE_IDS: string =
  '${cubes.join(' ')}';
`,
);
