import { blockFacts, builtInModels } from '../../built-in/index.ts';
import type { ModelJson } from '../model-types.ts';
import { CUBE_PARENTS } from './cube-parents.ts';
import { SHAPE_PARENTS } from './shape-parents.ts';

const PARENTS = new Map(Object.entries({ ...CUBE_PARENTS, ...SHAPE_PARENTS }));

/** With no property but these, a block's default state shows the model of the block's name, not turned. */
const PLAIN_PROPERTIES = ['waterlogged', 'distance', 'persistent', 'snowy', 'stage', 'axis'];

/** Our stand-in for the game's own model `block/<name>`, which packs and mods take for granted. */
export function gameModel(name: string): ModelJson | undefined {
  return PARENTS.get(name) ?? plainModel(name);
}

export function isPlainBlock(name: string): boolean {
  const facts = blockFacts(name, {});
  return facts !== undefined && Object.keys(facts.properties).every((key) => PLAIN_PROPERTIES.includes(key));
}

function plainModel(name: string): ModelJson | undefined {
  const parts = isPlainBlock(name) ? builtInModels(name, {}) : undefined;
  return parts?.length === 1 && !parts[0].x && !parts[0].y ? parts[0].model : undefined;
}
