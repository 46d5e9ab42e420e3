// Plants that are pictures on crossed sheets.
import type { ElementJson, FaceJson } from '../../packs/model-types.ts';
import type { State } from '../block-types.ts';
import { basin, box, cross, cut, FULL, post, sheet, tilt, tinted, unshaded } from './elements.ts';
import { type Family, type Look, place, pointing, toward, when } from './placing.ts';

/** The plants whose textures are grey, and take the colour of the biome's grass. */
const GRASSES = /^(short_grass|fern|bush|sugar_cane|(tall_grass|large_fern)_(top|bottom))$/;

function picture(texture: string): string | FaceJson {
  return GRASSES.test(texture) ? tinted(texture) : texture;
}

const plant = (texture: string): Look => place(cross(picture(texture)));
const halfOf = (name: string, { half }: State): string => `${name}_${half === 'upper' ? 'top' : 'bottom'}`;

/** Four sheets in a grid. `bottom` is -1 on farmland, which is that much lower than a block. */
function rows(texture: string, bottom = -1): Look {
  const [face, top] = [cut(texture, FULL), bottom + 16];
  return place(
    [4, 12].flatMap((at) => [sheet([at, bottom, 0, at, top, 16], face), sheet([0, bottom, at, 16, top, at], face)]),
  );
}

function stalk(texture: string, height: number): ElementJson[] {
  return cross(tinted(cut(texture, [0, 0, 16, height])), 20, -1, height - 1);
}

function attachedStem(fruit: string, { facing }: State): Look {
  const texture = `attached_${fruit}_stem`;
  const skin = { west: tinted(cut(texture, [0, 0, 9, 16])), east: tinted(cut(texture, [9, 0, 0, 16])) };
  return place([...stalk(`${fruit}_stem`, 8), unshaded(box([8, 0, 0, 8, 16, 9], skin))], toward(facing));
}

function sunflower(name: string, state: State): Look {
  if (state.half === 'lower') return plant(halfOf(name, state));
  const bloom = box([9.6, -1, 1, 9.6, 15, 15], { east: cut(`${name}_front`, FULL), west: cut(`${name}_back`, FULL) });
  return place([...cross(halfOf(name, state)), tilt(unshaded(bloom), 'z', 22.5)]);
}

function pitcherCrop(name: string, state: State): Look {
  const leaves = `${halfOf(name, state)}_stage_${state.age}`;
  if (state.half === 'upper') return Number(state.age) < 3 ? [] : plant(leaves);
  const bulb = box(post(10, -1, 5), { sides: cut(`${name}_side`, [3, 10, 13, 16]), up: `${name}_top` });
  return place([bulb, ...(state.age === '0' ? [] : cross(leaves))]);
}

function bamboo(_: string, { age, leaves }: State): Look {
  const width = age === '0' ? 2 : 3;
  const skin = { sides: cut('bamboo_stalk', [0, 0, width, 16]), y: cut('bamboo_stalk', [13, 0, 13 + width, width]) };
  return place([box(post(width, 0, 16), skin), ...(leaves === 'none' ? [] : cross(`bamboo_${leaves}_leaves`, 16))]);
}

const POT = basin(post(6, 0, 6), 1, 4, { sides: 'flower_pot', rim: 'flower_pot', floor: 'dirt', down: 'terracotta' });

function potted(name: string): ElementJson[] {
  if (name === 'cactus') return [box(post(4, 4, 16), { sides: 'cactus_side', up: 'cactus_top' })];
  if (name === 'bamboo') return [box(post(2, 4, 16), 'bamboo_stalk'), ...cross('bamboo_singleleaf', 16, 2, 18)];
  if (!name.endsWith('azalea_bush')) return cross(picture(name.endsWith('roots') ? `${name}_pot` : name), 14, 4, 16);
  const bush = `potted_${name}`;
  const crown = box(post(8, 8, 16), { sides: cut(`${bush}_side`, [4, 5, 12, 13]), up: `${bush}_top` });
  return [crown, ...cross(`${bush}_plant`, 14, 4, 16)];
}

export const PLANTS: Family = {
  [`short_grass fern bush sugar_cane dead_bush short_dry_grass tall_dry_grass firefly_bush cobweb cactus_flower
    dandelion golden_dandelion poppy blue_orchid allium azure_bluet oxeye_daisy cornflower wither_rose torchflower
    lily_of_the_valley red_tulip orange_tulip white_tulip pink_tulip open_eyeblossom closed_eyeblossom
    brown_mushroom red_mushroom crimson_fungus warped_fungus crimson_roots warped_roots nether_sprouts hanging_roots
    kelp kelp_plant weeping_vines weeping_vines_plant twisting_vines twisting_vines_plant`]: plant,
  bamboo_sapling: () => plant('bamboo_stage0'),
  flower_pot: () => place(POT),
  'potted_*': (name) => place([...POT, ...potted(name)]),
  '*_sapling': (wood) => plant(`${wood}_sapling`),
  '*_coral': (kind) => plant(`${kind}_coral`),
  mangrove_propagule: (name, { hanging }) => place(cross(name), pointing(hanging === 'true' ? 'down' : 'up')),
  'tall_grass large_fern lilac rose_bush peony': (name, state) => plant(halfOf(name, state)),
  // The textures leave room below for the crop's bulb, which the grown plant has lost.
  pitcher_plant: (_, state) => place(cross(`${halfOf('pitcher_crop', state)}_stage_4`, 20, -5, 11)),
  sunflower,
  seagrass: (name) => rows(name, 0),
  tall_seagrass: (name, state) => rows(halfOf(name, state), 0),
  'cave_vines cave_vines_plant': (name, { berries }) => plant(`${name}${when(berries, '_lit')}`),
  pale_hanging_moss: (name, { tip }) => plant(`${name}${when(tip, '_tip')}`),
  'wheat beetroots': (name, { age }) => rows(`${name}_stage${age}`),
  'carrots potatoes': (name, { age }) => rows(`${name}_stage${'00112223'[Number(age)]}`),
  nether_wart: (name, { age }) => rows(`${name}_stage${'0112'[Number(age)]}`),
  'sweet_berry_bush torchflower_crop': (name, { age }) => plant(`${name}_stage${age}`),
  pitcher_crop: pitcherCrop,
  'melon_stem pumpkin_stem': (name, { age }) => place(stalk(name, 2 + 2 * Number(age))),
  'attached_*_stem': attachedStem,
  bamboo,
  'amethyst_cluster large_amethyst_bud medium_amethyst_bud small_amethyst_bud': (name, { facing }) =>
    place(cross(name), pointing(facing)),
  pointed_dripstone: (name, state) => plant(`${name}_${state.vertical_direction}_${state.thickness}`),
};
