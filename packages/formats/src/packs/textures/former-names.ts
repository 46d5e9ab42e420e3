import { words } from '../../built-in/name-table.ts';

/** `today:former`. In a name, `*` stands for any text. The first entry that fits counts. */
const SINCE_1_13 = `short_grass:grass dirt_path_*:grass_path_* iron_chain:chain smooth_stone:stone_slab_top
  smooth_stone_slab_side:stone_slab_side creaking_heart*_awake:creaking_heart*_active`;

/** The same for `textures/blocks`, as it was until 1.13. */
const UNTIL_1_13 = `glass_pane_top:glass_pane_top mushroom_block_inside:mushroom_block_inside
  anvil:anvil_base anvil_top:anvil_top_damaged_0 chipped_anvil_top:anvil_top_damaged_1
  damaged_anvil_top:anvil_top_damaged_2 bricks:brick mossy_cobblestone:cobblestone_mossy comparator:comparator_off
  repeater:repeater_off dead_bush:deadbush podzol_*:dirt_podzol_* dispenser_front:dispenser_front_horizontal
  dropper_front:dropper_front_horizontal oak_door_bottom:door_wood_lower oak_door_top:door_wood_upper
  *_door_bottom:door_*_lower *_door_top:door_*_upper large_fern_*:double_plant_fern_* tall_grass_*:double_plant_grass_*
  peony_*:double_plant_paeonia_* rose_bush_*:double_plant_rose_* sunflower_*:double_plant_sunflower_*
  lilac_*:double_plant_syringa_* end_stone_bricks:end_bricks end_portal_frame_*:endframe_* farmland:farmland_dry
  farmland_moist:farmland_wet fire_0:fire_layer_0 fire_1:fire_layer_1 allium:flower_allium blue_orchid:flower_blue_orchid
  dandelion:flower_dandelion azure_bluet:flower_houstonia oxeye_daisy:flower_oxeye_daisy poppy:flower_rose
  *_tulip:flower_tulip_* furnace_front:furnace_front_off *_stained_glass_pane_top:glass_pane_top_* *_stained_glass:glass_*
  *_concrete_powder:concrete_powder_* *_concrete:concrete_* *_glazed_terracotta:glazed_terracotta_* terracotta:hardened_clay
  *_terracotta:hardened_clay_stained_* *_wool:wool_colored_* *_shulker_box:shulker_top_* dirt_path_*:grass_path_*
  grass_block_snow:grass_side_snowed grass_block_*:grass_* packed_ice:ice_packed dark_oak_sapling:sapling_roofed_oak
  dark_oak_leaves:leaves_big_oak dark_oak_log*:log_big_oak* dark_oak_planks:planks_big_oak *_leaves:leaves_*
  *_log_top:log_*_top *_log:log_* *_planks:planks_* *_sapling:sapling_* attached_*_stem:*_stem_connected
  melon_stem:melon_stem_disconnected pumpkin_stem:pumpkin_stem_disconnected spawner:mob_spawner
  mushroom_stem:mushroom_block_skin_stem *_mushroom_block:mushroom_block_skin_* *_mushroom:mushroom_*
  *nether_bricks:*nether_brick note_block:noteblock observer_back_on:observer_back_lit piston_top:piston_top_normal
  nether_portal:portal dark_prismarine:prismarine_dark prismarine:prismarine_rough carved_pumpkin:pumpkin_face_off
  jack_o_lantern:pumpkin_face_on chiseled_quartz_block*:quartz_block_chiseled* quartz_pillar*:quartz_block_lines*
  nether_quartz_ore:quartz_ore powered_rail:rail_golden powered_rail_on:rail_golden_powered *_rail_on:rail_*_powered
  rail:rail_normal rail_corner:rail_normal_turned *_rail:rail_* chiseled_*sandstone:*sandstone_carved
  cut_*sandstone:*sandstone_smooth *sandstone:*sandstone_normal redstone_lamp:redstone_lamp_off
  redstone_torch:redstone_torch_on torch:torch_on sugar_cane:reeds slime_block:slime wet_sponge:sponge_wet
  smooth_stone:stone_slab_top smooth_stone_slab_side:stone_slab_side polished_*:stone_*_smooth andesite:stone_andesite
  diorite:stone_diorite granite:stone_granite stone_bricks:stonebrick chiseled_stone_bricks:stonebrick_carved
  *_stone_bricks:stonebrick_* short_grass:tallgrass oak_trapdoor:trapdoor tripwire:trip_wire
  tripwire_hook:trip_wire_source lily_pad:waterlily cobweb:web wheat_stage*:wheat_stage_* carrots_stage*:carrots_stage_*
  potatoes_stage*:potatoes_stage_* beetroots_stage*:beetroots_stage_* cocoa_stage*:cocoa_stage_*
  nether_wart_stage*:nether_wart_stage_*`;

type Renaming = (name: string) => string;

/** From today's names to the former ones, and back. */
function renamings(table: string): [Renaming, Renaming] {
  const pairs = words(table).map((entry) => entry.split(':'));
  const direction = (from: number): Renaming => {
    const rules = pairs.map((pair) => [RegExp(`^${pair[from].replace('*', '(.*)')}$`), pair[1 - from]] as const);
    return (name) => {
      const rule = rules.find(([pattern]) => pattern.test(name));
      return rule ? name.replace(rule[0], rule[1].replace('*', '$$1')) : name;
    };
  };
  return [direction(0), direction(1)];
}

const [toFormer, fromFormer] = renamings(SINCE_1_13);
const [toOldest, fromOldest] = renamings(UNTIL_1_13);

/** The ids under which packs of any age keep the texture that a model of any age names: today's first. */
export function textureIds(id: string): string[] {
  const [, folder, name] = /^minecraft:(blocks?)\/(.*)$/.exec(id) ?? [];
  if (!folder) return [id];
  const today = folder === 'blocks' ? fromOldest(name).replace('silver', 'light_gray') : fromFormer(name);
  const oldest = folder === 'blocks' ? name : toOldest(today).replace('light_gray', 'silver');
  const paths = [`block/${today}`, `block/${toFormer(today)}`, `blocks/${oldest}`];
  return [...new Set(paths)].map((path) => `minecraft:${path}`);
}
