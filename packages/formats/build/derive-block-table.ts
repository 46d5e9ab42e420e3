// Writes src/built-in/block-table.ts from the npm package minecraft-data, which is too large to be a dependency:
//   npm install --prefix /tmp/data minecraft-data
//   npx tsx packages/formats/build/derive-block-table.ts /tmp/data/node_modules/minecraft-data
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

interface Property {
  readonly name: string;
  readonly num_values: number;
  /** Booleans have none. */
  readonly values?: readonly string[];
}

interface Block {
  readonly name: string;
  readonly states: readonly Property[];
  readonly minStateId: number;
  readonly defaultState: number;
  readonly emitLight: number;
  readonly filterLight: number;
}

const root = process.argv[2];
if (root === undefined) throw new Error('Give the folder of the minecraft-data package.');
const read = <T>(path: string): T => JSON.parse(readFileSync(join(root, path), 'utf8'));

/** A state's id counts through the values of its properties, the last property fastest. */
function describeProperties({ states, minStateId, defaultState }: Block): string[] {
  let rest = defaultState - minStateId;
  const described = states.toReversed().map(({ name, num_values, values = ['true', 'false'] }) => {
    const preset = values[rest % num_values];
    rest = Math.floor(rest / num_values);
    return `${name}=${[preset, ...values.filter((value) => value !== preset)].join('|')}`;
  });
  return described.reverse();
}

function wrap(words: readonly string[]): string {
  return `\`${words
    .join(' ')
    .replace(/(.{1,110})( |$)/g, '$1\n    ')
    .trimEnd()}\``;
}

const releases = read<{ pc: Record<string, { blocks: string }> }>('minecraft-data/data/dataPaths.json').pc;
const [release, paths] = Object.entries(releases).at(-1) ?? [];
const rows = new Map<string, string[]>();
for (const block of read<Block[]>(`minecraft-data/data/${paths?.blocks}/blocks.json`)) {
  const key = `${block.emitLight}, ${block.filterLight}, ${wrap(describeProperties(block))}`;
  rows.set(key, [...(rows.get(key) ?? []), block.name]);
}

writeFileSync(
  new URL('../src/built-in/block-table.ts', import.meta.url),
  `/*! Derived from minecraft-data ${read<{ version: string }>('package.json').version} (PrismarineJS, MIT licence), for Java Edition ${release}. */
// Written by build/derive-block-table.ts, which says how to run it.

/** Light is that of the default state. Each property lists its default value first. White space parts the lists. */
type Row = readonly [emission: number, opacity: number, properties: string, names: string];

// biome-ignore format: derived
export const BLOCK_TABLE: readonly Row[] = [
${[...rows].map(([key, names]) => `  [${key},\n    ${wrap(names)}],`).join('\n')}
];
`,
);
