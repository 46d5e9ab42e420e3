import { memoize } from '@ashlar/core/internal';
import type { PlacedModel } from '../packs/model-types.ts';
import { blockFacts } from './block-facts.ts';
import { blockTypes, completeState, type State } from './block-types.ts';
import { byPropertiesRead } from './by-properties-read.ts';
import { CREEPERS } from './models/creepers.ts';
import { CUBES, plainCube } from './models/cubes.ts';
import { DOORS } from './models/doors.ts';
import { ENTITIES } from './models/entities.ts';
import { FENCES } from './models/fences.ts';
import { GROWTHS } from './models/growths.ts';
import { LIGHTS } from './models/lights.ts';
import { MACHINES } from './models/machines.ts';
import { PLANTS } from './models/plants.ts';
import { REDSTONE } from './models/redstone.ts';
import { SIGNS } from './models/signs.ts';
import { STAIRS_AND_SLABS } from './models/stairs-and-slabs.ts';
import { WORKSHOP } from './models/workshop.ts';
import { nameLookup } from './name-table.ts';

const lookOf = nameLookup([
  CUBES,
  STAIRS_AND_SLABS,
  CREEPERS,
  DOORS,
  ENTITIES,
  FENCES,
  GROWTHS,
  LIGHTS,
  MACHINES,
  PLANTS,
  REDSTONE,
  SIGNS,
  WORKSHOP,
  // A fluid's shape depends on its neighbours, so it has no model.
  { 'water lava bubble_column': () => [] },
]);

const looksOf = memoize((name: string) => {
  const twin = name.replace(/^(waxed|infested)_/, '');
  const isInvisible = blockFacts(name, {})?.invisible;
  return byPropertiesRead((state) => (isInvisible ? [] : (lookOf(twin, state) ?? plainCube(twin, state))));
});

/**
 * The models of the block that has this name today, without `minecraft:`. They have no parents and no variables.
 * The list is empty for fluids and for what cannot be seen. There is none for a block that the game lacks.
 */
export function builtInModels(name: string, properties: State): readonly PlacedModel[] | undefined {
  const type = blockTypes().get(name);
  return type && modelsOfState(name, completeState(type, properties));
}

/** The same for one of the game's blocks, with the `state` of its facts. */
export function modelsOfState(name: string, state: State): readonly PlacedModel[] {
  return looksOf(name)(state);
}
