import { namespaced, type Properties, parseState } from '../../block-keys.ts';
import { type BlockFacts, blockFacts } from '../../built-in/index.ts';

/** A block state, as today's game would name it. */
export interface Block {
  /** With its namespace. */
  readonly id: string;
  /** Without it. */
  readonly name: string;
  /** With the defaults of those that are missing, for the game's own blocks. */
  readonly properties: Properties;
  /** Only for the game's own blocks. */
  readonly facts: BlockFacts | undefined;
}

/** By today's name. */
const FORMER_NAMES: ReadonlyMap<string, string> = new Map([
  ['short_grass', 'grass'],
  ['dirt_path', 'grass_path'],
  ['iron_chain', 'chain'],
  ['oak_sign', 'sign'],
  ['oak_wall_sign', 'wall_sign'],
]);
const TODAYS_NAMES = new Map([...FORMER_NAMES].map(([today, former]) => [former, today]));

/** `key` is `name` or `name[property=value,...]`. */
export function blockOf(key: string): Block {
  const [written, given] = parseState(key);
  const id = namespaced(written);
  const bare = id.slice(id.indexOf(':') + 1);
  if (!id.startsWith('minecraft:')) return { id, name: bare, properties: given, facts: undefined };
  const name = bare === 'cauldron' && Number(given.level) > 0 ? 'water_cauldron' : (TODAYS_NAMES.get(bare) ?? bare);
  const later = laterProperties(name, given);
  const facts = blockFacts(name, later ? { ...later, ...given } : given);
  return {
    id: name === bare ? id : `minecraft:${name}`,
    name: facts?.name ?? name,
    properties: facts?.properties ?? given,
    facts,
  };
}

/** Those that have taken the place of properties that a file may have. */
function laterProperties(name: string, { facing, active }: Properties): Properties | undefined {
  if (name === 'creaking_heart' && active === 'true') return { creaking_heart_state: 'awake' };
  if (name !== 'jigsaw' || !facing) return undefined;
  return { orientation: { up: 'up_north', down: 'down_south' }[facing] ?? `${facing}_up` };
}

/** The ids under which packs of any age keep a block's states: today's first. */
export function stateFileIds(id: string): string[] {
  const name = id.replace(/^minecraft:/, '');
  const former = name === 'water_cauldron' ? 'cauldron' : FORMER_NAMES.get(name);
  return former ? [id, former] : [id];
}

/** Whether a value in a pack fits a block's. Until 1.16 the sides of a wall were booleans. */
export function fits(asked: string, value: string): boolean {
  if (asked === value) return true;
  return asked === 'true' ? value === 'low' || value === 'tall' : asked === 'false' && value === 'none';
}
