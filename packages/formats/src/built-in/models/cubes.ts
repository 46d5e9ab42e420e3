import type { FaceJson } from '../../packs/model-types.ts';
import type { State } from '../block-types.ts';
import { box, cut, FULL, lining, post, type Skin, tinted, WHOLE } from './elements.ts';
import { capped, column, skinOf } from './materials.ts';
import { along, COMPASS, type Family, type Look, place, pointing, type Turn, toward, when } from './placing.ts';

export function cube(skin: Skin | string, turn?: Turn): Look {
  return place([box(WHOLE, skin)], turn);
}

/** What a block that no family claims looks like. */
export function plainCube(name: string, { axis }: State): Look {
  return cube(skinOf(name), axis ? along(axis) : {});
}

function soil(name: string, { snowy }: State): Look {
  if (snowy === 'true') return cube({ sides: 'grass_block_snow', up: 'snow', down: 'dirt' });
  if (name !== 'grass_block') return cube(capped(name, 'dirt'));
  return place([
    box(WHOLE, { ...capped(name, 'dirt'), up: tinted('grass_block_top') }),
    box(WHOLE, { sides: tinted('grass_block_side_overlay') }),
  ]);
}

function hugeMushroom(name: string, state: State): Look {
  const faces = [...COMPASS, 'up', 'down'].map((side) => [
    side,
    state[side] === 'true' ? name : 'mushroom_block_inside',
  ]);
  return cube(Object.fromEntries(faces));
}

/** Each face is turned, so that four blocks in a square close the pattern. */
function glazed(color: string, { facing }: State): Look {
  const turned = (degrees: number): FaceJson => cut(`${color}_glazed_terracotta`, FULL, degrees);
  const skin = { all: turned(0), north: turned(90), east: turned(180), south: turned(270) };
  return cube(skin, toward(facing, 180));
}

function hive(name: string, { facing, honey_level }: State): Look {
  const body = name === 'beehive' ? { sides: 'beehive_side', y: 'beehive_end' } : capped(name);
  return cube({ ...body, north: `${name}_front${honey_level === '5' ? '_honey' : ''}` }, toward(facing));
}

function creakingHeart(name: string, { axis, creaking_heart_state: phase }: State): Look {
  const suffix = phase === 'uprooted' ? '' : `_${phase}`;
  return cube({ sides: `${name}${suffix}`, y: `${name}_top${suffix}` }, along(axis));
}

/** A translucent block around a core. */
function jelly(outer: Skin | string, core: string, width: number): Look {
  return place([box(post(width, 8 - width / 2, 8 + width / 2), core), box(WHOLE, outer)]);
}

export const CUBES: Family = {
  'grass_block podzol mycelium': soil,
  dirt_path: (name) => place([box(post(16, 0, 15), capped(name, 'dirt'))]),
  farmland: (_, { moisture }) =>
    place([box(post(16, 0, 15), { all: 'dirt', up: moisture === '7' ? 'farmland_moist' : 'farmland' })]),
  'azalea_leaves flowering_azalea_leaves cherry_leaves pale_oak_leaves': (name) => cube(name),
  '*_leaves': (wood) => cube({ all: tinted(`${wood}_leaves`) }),
  mangrove_roots: (name) =>
    place([
      box(WHOLE, column(name)),
      box([0, 0, 8, 16, 16, 8], `${name}_side`),
      box([8, 0, 0, 8, 16, 16], `${name}_side`),
    ]),
  'brown_mushroom_block red_mushroom_block mushroom_stem': hugeMushroom,
  '*_glazed_terracotta': glazed,
  'suspicious_sand suspicious_gravel': (name, { dusted }) => cube(`${name}_${dusted}`),
  frosted_ice: (name, { age }) => cube(`${name}_${age}`),
  'carved_pumpkin jack_o_lantern': (name, { facing }) => cube({ ...column('pumpkin'), north: name }, toward(facing)),
  'furnace blast_furnace smoker': (name, { facing, lit }) =>
    cube({ ...(name === 'smoker' ? capped : column)(name), north: `${name}_front${when(lit, '_on')}` }, toward(facing)),
  loom: (name, { facing }) => cube({ ...capped(name), north: 'loom_front' }, toward(facing)),
  barrel: (name, { facing, open }) =>
    cube({ ...capped(name), up: `barrel_top${when(open, '_open')}` }, pointing(facing)),
  'bee_nest beehive': hive,
  creaking_heart: creakingHeart,
  respawn_anchor: (name, { charges }) =>
    cube({ ...capped(name), sides: `${name}_side${charges}`, up: `${name}_top${charges === '0' ? '_off' : ''}` }),
  sculk_catalyst: (name, { bloom }) =>
    cube({ ...capped(name), sides: `${name}_side${when(bloom, '_bloom')}`, up: `${name}_top${when(bloom, '_bloom')}` }),
  'structure_block test_block': (name, { mode }) => cube(`${name}_${mode}`),
  spawner: (name) => place([box(WHOLE, name), ...lining(post(15.8, 0, 16), name)]),
  trial_spawner: (name, { ominous, trial_spawner_state: phase }) => {
    const suffix = `${phase === 'inactive' || phase === 'cooldown' ? 'inactive' : 'active'}${when(ominous, '_ominous')}`;
    return cube({ ...capped(name), sides: `${name}_side_${suffix}`, up: `${name}_top_${suffix}` });
  },
  vault: (_, { facing, ominous, vault_state: phase }) => {
    const [glow, omen] = [phase === 'inactive' ? 'off' : 'on', when(ominous, '_ominous')];
    const ends = { up: `vault_top${omen}`, down: `vault_bottom${omen}` };
    return cube({ ...ends, sides: `vault_side_${glow}${omen}`, north: `vault_front_${glow}${omen}` }, toward(facing));
  },
  slime_block: (name) => jelly(name, name, 10),
  honey_block: () => jelly('honey_block_bottom', 'honey_block_side', 14),
  beacon: () =>
    place([
      box(post(12, 0.1, 3), 'obsidian'),
      box(post(10, 3, 14), { all: 'beacon', down: null }),
      box(WHOLE, 'glass'),
    ]),
};
