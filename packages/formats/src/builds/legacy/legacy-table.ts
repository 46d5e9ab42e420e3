/*! Derived from minecraft-data 3.119.0 (PrismarineJS, MIT licence). */
// Written by build/derive-legacy-table.ts.

/**
 * A line for each block id, and in it a word for each data value. A word has what differs from the state before it:
 * a name, properties, or both. An empty value removes a property, and an empty word is a value that is not in use.
 */
export const LEGACY_STATES: string = `air
stone granite polished_granite diorite polished_diorite andesite polished_andesite
grass_block,snowy=false
dirt coarse_dirt podzol,snowy=false
cobblestone
oak_planks spruce_planks birch_planks jungle_planks acacia_planks dark_oak_planks
oak_sapling,stage=0 spruce_sapling birch_sapling jungle_sapling acacia_sapling dark_oak_sapling   oak_sapling,stage=1 spruce_sapling birch_sapling jungle_sapling acacia_sapling dark_oak_sapling
bedrock
water,level=0 level=1 level=2 level=3 level=4 level=5 level=6 level=7 level=8 level=9 level=10 level=11 level=12 level=13 level=14 level=15
water,level=0 level=1 level=2 level=3 level=4 level=5 level=6 level=7 level=8 level=9 level=10 level=11 level=12 level=13 level=14 level=15
lava,level=0 level=1 level=2 level=3 level=4 level=5 level=6 level=7 level=8 level=9 level=10 level=11 level=12 level=13 level=14 level=15
lava,level=0 level=1 level=2 level=3 level=4 level=5 level=6 level=7 level=8 level=9 level=10 level=11 level=12 level=13 level=14 level=15
sand red_sand
gravel
gold_ore
iron_ore
coal_ore
oak_log,axis=y spruce_log birch_log jungle_log oak_log,axis=x spruce_log birch_log jungle_log oak_log,axis=z spruce_log birch_log jungle_log oak_wood,axis= spruce_wood birch_wood jungle_wood
oak_leaves,distance=1,persistent=false spruce_leaves birch_leaves jungle_leaves oak_leaves,persistent=true spruce_leaves birch_leaves jungle_leaves oak_leaves,persistent=false spruce_leaves birch_leaves jungle_leaves oak_leaves,persistent=true spruce_leaves birch_leaves jungle_leaves
sponge wet_sponge
glass
lapis_ore
lapis_block
dispenser,facing=down,triggered=false facing=up facing=north facing=south facing=west facing=east   facing=down,triggered=true facing=up facing=north facing=south facing=west facing=east
sandstone chiseled_sandstone cut_sandstone
note_block
red_bed,facing=south,occupied=false,part=foot facing=west facing=north facing=east facing=south,occupied=true facing=west facing=north facing=east facing=south,occupied=false,part=head facing=west facing=north facing=east facing=south,occupied=true facing=west facing=north facing=east
powered_rail,powered=false,shape=north_south shape=east_west shape=ascending_east shape=ascending_west shape=ascending_north shape=ascending_south   powered=true,shape=north_south shape=east_west shape=ascending_east shape=ascending_west shape=ascending_north shape=ascending_south
detector_rail,powered=false,shape=north_south shape=east_west shape=ascending_east shape=ascending_west shape=ascending_north shape=ascending_south   powered=true,shape=north_south shape=east_west shape=ascending_east shape=ascending_west shape=ascending_north shape=ascending_south
sticky_piston,extended=false,facing=down facing=up facing=north facing=south facing=west facing=east   extended=true,facing=down facing=up facing=north facing=south facing=west facing=east
cobweb
dead_bush short_grass fern
dead_bush
piston,extended=false,facing=down facing=up facing=north facing=south facing=west facing=east   extended=true,facing=down facing=up facing=north facing=south facing=west facing=east
piston_head,facing=down,short=false,type=normal facing=up facing=north facing=south facing=west facing=east   facing=down,type=sticky facing=up facing=north facing=south facing=west facing=east
white_wool orange_wool magenta_wool light_blue_wool yellow_wool lime_wool pink_wool gray_wool light_gray_wool cyan_wool purple_wool blue_wool brown_wool green_wool red_wool black_wool
moving_piston,facing=down,type=normal facing=up facing=north facing=south facing=west facing=east   facing=down,type=sticky facing=up facing=north facing=south facing=west facing=east
dandelion
poppy blue_orchid allium azure_bluet red_tulip orange_tulip white_tulip pink_tulip oxeye_daisy
brown_mushroom
red_mushroom
gold_block
iron_block
smooth_stone_slab,type=double sandstone_slab petrified_oak_slab cobblestone_slab brick_slab stone_brick_slab nether_brick_slab quartz_slab smooth_stone,type= smooth_sandstone petrified_oak_slab,type=double cobblestone_slab brick_slab stone_brick_slab nether_brick_slab smooth_quartz,type=
smooth_stone_slab,type=bottom sandstone_slab petrified_oak_slab cobblestone_slab brick_slab stone_brick_slab nether_brick_slab quartz_slab smooth_stone_slab,type=top sandstone_slab petrified_oak_slab cobblestone_slab brick_slab stone_brick_slab nether_brick_slab quartz_slab
bricks
tnt,unstable=false unstable=true
bookshelf
mossy_cobblestone
obsidian
 wall_torch,facing=east facing=west facing=south facing=north torch,facing=
fire,age=0,east=false,north=false,south=false,up=false,west=false age=1 age=2 age=3 age=4 age=5 age=6 age=7 age=8 age=9 age=10 age=11 age=12 age=13 age=14 age=15
spawner
oak_stairs,facing=east,half=bottom,shape=straight facing=west facing=south facing=north facing=east,half=top facing=west facing=south facing=north
  chest,facing=north,type=single facing=south facing=west facing=east
redstone_wire,east=none,north=none,power=0,south=none,west=none power=1 power=2 power=3 power=4 power=5 power=6 power=7 power=8 power=9 power=10 power=11 power=12 power=13 power=14 power=15
diamond_ore
diamond_block
crafting_table
wheat,age=0 age=1 age=2 age=3 age=4 age=5 age=6 age=7
farmland,moisture=0 moisture=1 moisture=2 moisture=3 moisture=4 moisture=5 moisture=6 moisture=7
  furnace,facing=north,lit=false facing=south facing=west facing=east
  furnace,facing=north,lit=true facing=south facing=west facing=east
oak_sign,rotation=0 rotation=1 rotation=2 rotation=3 rotation=4 rotation=5 rotation=6 rotation=7 rotation=8 rotation=9 rotation=10 rotation=11 rotation=12 rotation=13 rotation=14 rotation=15
oak_door,facing=east,half=lower,hinge=right,open=false,powered=false facing=south facing=west facing=north facing=east,open=true facing=south facing=west facing=north facing=east,half=upper,hinge=left,open=false hinge=right hinge=left,powered=true hinge=right
  ladder,facing=north facing=south facing=west facing=east
rail,shape=north_south shape=east_west shape=ascending_east shape=ascending_west shape=ascending_north shape=ascending_south shape=south_east shape=south_west shape=north_west shape=north_east
cobblestone_stairs,facing=east,half=bottom,shape=straight facing=west facing=south facing=north facing=east,half=top facing=west facing=south facing=north
  oak_wall_sign,facing=north facing=south facing=west facing=east
lever,face=ceiling,facing=west,powered=false face=wall,facing=east facing=west facing=south facing=north face=floor facing=west face=ceiling,facing=north facing=west,powered=true face=wall,facing=east facing=west facing=south facing=north face=floor facing=west face=ceiling,facing=north
stone_pressure_plate,powered=false powered=true
iron_door,facing=east,half=lower,hinge=right,open=false,powered=false facing=south facing=west facing=north facing=east,open=true facing=south facing=west facing=north facing=east,half=upper,hinge=left,open=false hinge=right hinge=left,powered=true hinge=right
oak_pressure_plate,powered=false powered=true
redstone_ore,lit=false
redstone_ore,lit=true
 redstone_wall_torch,facing=east,lit=false facing=west facing=south facing=north redstone_torch,facing=
 redstone_wall_torch,facing=east,lit=true facing=west facing=south facing=north redstone_torch,facing=
stone_button,face=ceiling,facing=north,powered=false face=wall,facing=east facing=west facing=south facing=north face=floor   face=ceiling,powered=true face=wall,facing=east facing=west facing=south facing=north face=floor
snow,layers=1 layers=2 layers=3 layers=4 layers=5 layers=6 layers=7 layers=8
ice
snow_block
cactus,age=0 age=1 age=2 age=3 age=4 age=5 age=6 age=7 age=8 age=9 age=10 age=11 age=12 age=13 age=14 age=15
clay
sugar_cane,age=0 age=1 age=2 age=3 age=4 age=5 age=6 age=7 age=8 age=9 age=10 age=11 age=12 age=13 age=14 age=15
jukebox,has_record=false has_record=true
oak_fence,east=false,north=false,south=false,west=false
carved_pumpkin,facing=south facing=west facing=north facing=east
netherrack
soul_sand
glowstone
 nether_portal,axis=x axis=z
jack_o_lantern,facing=south facing=west facing=north facing=east
cake,bites=0 bites=1 bites=2 bites=3 bites=4 bites=5 bites=6
repeater,delay=1,facing=south,locked=false,powered=false facing=west facing=north facing=east delay=2,facing=south facing=west facing=north facing=east delay=3,facing=south facing=west facing=north facing=east delay=4,facing=south facing=west facing=north facing=east
repeater,delay=1,facing=south,locked=false,powered=true facing=west facing=north facing=east delay=2,facing=south facing=west facing=north facing=east delay=3,facing=south facing=west facing=north facing=east delay=4,facing=south facing=west facing=north facing=east
white_stained_glass orange_stained_glass magenta_stained_glass light_blue_stained_glass yellow_stained_glass lime_stained_glass pink_stained_glass gray_stained_glass light_gray_stained_glass cyan_stained_glass purple_stained_glass blue_stained_glass brown_stained_glass green_stained_glass red_stained_glass black_stained_glass
oak_trapdoor,facing=north,half=bottom,open=false,powered=false facing=south facing=west facing=east facing=north,open=true facing=south facing=west facing=east facing=north,half=top,open=false facing=south facing=west facing=east facing=north,open=true facing=south facing=west facing=east
infested_stone infested_cobblestone infested_stone_bricks infested_mossy_stone_bricks infested_cracked_stone_bricks infested_chiseled_stone_bricks
stone_bricks mossy_stone_bricks cracked_stone_bricks chiseled_stone_bricks
brown_mushroom_block,down=false,east=false,north=false,south=false,up=false,west=false north=true,up=true,west=true west=false east=true east=false,north=false,west=true west=false east=true east=false,south=true,west=true west=false east=true mushroom_stem,north=true,up=false,west=true    brown_mushroom_block,down=true,up=true mushroom_stem
red_mushroom_block,down=false,east=false,north=false,south=false,up=false,west=false north=true,up=true,west=true west=false east=true east=false,north=false,west=true west=false east=true east=false,south=true,west=true west=false east=true mushroom_stem,north=true,up=false,west=true    red_mushroom_block,down=true,up=true mushroom_stem
iron_bars,east=false,north=false,south=false,west=false
glass_pane,east=false,north=false,south=false,west=false
melon
pumpkin_stem,age=0 age=1 age=2 age=3 age=4 age=5 age=6 age=7
melon_stem,age=0 age=1 age=2 age=3 age=4 age=5 age=6 age=7
vine,east=false,north=false,south=false,up=false,west=false south=true south=false,west=true south=true north=true,south=false,west=false south=true south=false,west=true south=true east=true,north=false,south=false,west=false south=true south=false,west=true south=true north=true,south=false,west=false south=true south=false,west=true south=true
oak_fence_gate,facing=south,in_wall=false,open=false,powered=false facing=west facing=north facing=east facing=south,open=true facing=west facing=north facing=east facing=south,open=false,powered=true facing=west facing=north facing=east facing=south,open=true facing=west facing=north facing=east
brick_stairs,facing=east,half=bottom,shape=straight facing=west facing=south facing=north facing=east,half=top facing=west facing=south facing=north
stone_brick_stairs,facing=east,half=bottom,shape=straight facing=west facing=south facing=north facing=east,half=top facing=west facing=south facing=north
mycelium,snowy=false
lily_pad
nether_bricks
nether_brick_fence,east=false,north=false,south=false,west=false
nether_brick_stairs,facing=east,half=bottom,shape=straight facing=west facing=south facing=north facing=east,half=top facing=west facing=south facing=north
nether_wart,age=0 age=1 age=2 age=3
enchanting_table
brewing_stand,has_bottle_0=false,has_bottle_1=false,has_bottle_2=false has_bottle_0=true has_bottle_0=false,has_bottle_1=true has_bottle_0=true has_bottle_0=false,has_bottle_1=false,has_bottle_2=true has_bottle_0=true has_bottle_0=false,has_bottle_1=true has_bottle_0=true
cauldron water_cauldron,level=1 level=2 level=3
end_portal
end_portal_frame,eye=false,facing=south facing=west facing=north facing=east eye=true,facing=south facing=west facing=north facing=east
end_stone
dragon_egg
redstone_lamp,lit=false
redstone_lamp,lit=true
oak_slab,type=double spruce_slab birch_slab jungle_slab acacia_slab dark_oak_slab
oak_slab,type=bottom spruce_slab birch_slab jungle_slab acacia_slab dark_oak_slab   oak_slab,type=top spruce_slab birch_slab jungle_slab acacia_slab dark_oak_slab
cocoa,age=0,facing=south facing=west facing=north facing=east age=1,facing=south facing=west facing=north facing=east age=2,facing=south facing=west facing=north facing=east
sandstone_stairs,facing=east,half=bottom,shape=straight facing=west facing=south facing=north facing=east,half=top facing=west facing=south facing=north
emerald_ore
  ender_chest,facing=north facing=south facing=west facing=east
tripwire_hook,attached=false,facing=south,powered=false facing=west facing=north facing=east attached=true,facing=south facing=west facing=north facing=east attached=false,facing=south,powered=true facing=west facing=north facing=east attached=true,facing=south facing=west facing=north facing=east
tripwire,attached=false,disarmed=false,east=false,north=false,powered=false,south=false,west=false powered=true   attached=true,powered=false powered=true   attached=false,disarmed=true,powered=false powered=true   attached=true,powered=false powered=true
emerald_block
spruce_stairs,facing=east,half=bottom,shape=straight facing=west facing=south facing=north facing=east,half=top facing=west facing=south facing=north
birch_stairs,facing=east,half=bottom,shape=straight facing=west facing=south facing=north facing=east,half=top facing=west facing=south facing=north
jungle_stairs,facing=east,half=bottom,shape=straight facing=west facing=south facing=north facing=east,half=top facing=west facing=south facing=north
command_block,conditional=false,facing=down facing=up facing=north facing=south facing=west facing=east   conditional=true,facing=down facing=up facing=north facing=south facing=west facing=east
beacon
cobblestone_wall,east=false,north=false,south=false,up=false,west=false mossy_cobblestone_wall
flower_pot potted_poppy potted_dandelion potted_oak_sapling potted_spruce_sapling potted_birch_sapling potted_jungle_sapling potted_red_mushroom potted_brown_mushroom potted_cactus potted_dead_bush potted_fern potted_acacia_sapling potted_dark_oak_sapling potted_blue_orchid potted_allium
carrots,age=0 age=1 age=2 age=3 age=4 age=5 age=6 age=7
potatoes,age=0 age=1 age=2 age=3 age=4 age=5 age=6 age=7
oak_button,face=ceiling,facing=north,powered=false face=wall,facing=east facing=west facing=south facing=north face=floor   face=ceiling,powered=true face=wall,facing=east facing=west facing=south facing=north face=floor
skeleton_skull,rotation=0 rotation=4 skeleton_wall_skull,facing=north,rotation= facing=south facing=west facing=east   skeleton_skull,facing=,rotation=8 rotation=12 skeleton_wall_skull,facing=north,rotation= facing=south facing=west facing=east
anvil,facing=south facing=west facing=north facing=east chipped_anvil,facing=south facing=west facing=north facing=east damaged_anvil,facing=south facing=west facing=north facing=east
  trapped_chest,facing=north,type=single facing=south facing=west facing=east
light_weighted_pressure_plate,power=0 power=1 power=2 power=3 power=4 power=5 power=6 power=7 power=8 power=9 power=10 power=11 power=12 power=13 power=14 power=15
heavy_weighted_pressure_plate,power=0 power=1 power=2 power=3 power=4 power=5 power=6 power=7 power=8 power=9 power=10 power=11 power=12 power=13 power=14 power=15
comparator,facing=south,mode=compare,powered=false facing=west facing=north facing=east facing=south,mode=subtract facing=west facing=north facing=east facing=south,mode=compare facing=west facing=north facing=east facing=south,mode=subtract facing=west facing=north facing=east
comparator,facing=south,mode=compare,powered=true facing=west facing=north facing=east facing=south,mode=subtract facing=west facing=north facing=east facing=south,mode=compare facing=west facing=north facing=east facing=south,mode=subtract facing=west facing=north facing=east
daylight_detector,inverted=false,power=0 power=1 power=2 power=3 power=4 power=5 power=6 power=7 power=8 power=9 power=10 power=11 power=12 power=13 power=14 power=15
redstone_block
nether_quartz_ore
hopper,enabled=true,facing=down  facing=north facing=south facing=west facing=east   enabled=false,facing=down  facing=north facing=south facing=west facing=east
quartz_block chiseled_quartz_block quartz_pillar,axis=y axis=x axis=z  axis=x    axis=z
quartz_stairs,facing=east,half=bottom,shape=straight facing=west facing=south facing=north facing=east,half=top facing=west facing=south facing=north
activator_rail,powered=false,shape=north_south shape=east_west shape=ascending_east shape=ascending_west shape=ascending_north shape=ascending_south   powered=true,shape=north_south shape=east_west shape=ascending_east shape=ascending_west shape=ascending_north shape=ascending_south
dropper,facing=down,triggered=false facing=up facing=north facing=south facing=west facing=east   facing=down,triggered=true facing=up facing=north facing=south facing=west facing=east
white_terracotta orange_terracotta magenta_terracotta light_blue_terracotta yellow_terracotta lime_terracotta pink_terracotta gray_terracotta light_gray_terracotta cyan_terracotta purple_terracotta blue_terracotta brown_terracotta green_terracotta red_terracotta black_terracotta
white_stained_glass_pane,east=false,north=false,south=false,west=false orange_stained_glass_pane magenta_stained_glass_pane light_blue_stained_glass_pane yellow_stained_glass_pane lime_stained_glass_pane pink_stained_glass_pane gray_stained_glass_pane light_gray_stained_glass_pane cyan_stained_glass_pane purple_stained_glass_pane blue_stained_glass_pane brown_stained_glass_pane green_stained_glass_pane red_stained_glass_pane black_stained_glass_pane
acacia_leaves,distance=1,persistent=false dark_oak_leaves   acacia_leaves,persistent=true dark_oak_leaves   acacia_leaves,persistent=false dark_oak_leaves   acacia_leaves,persistent=true dark_oak_leaves
acacia_log,axis=y dark_oak_log   acacia_log,axis=x dark_oak_log   acacia_log,axis=z dark_oak_log   acacia_wood,axis= dark_oak_wood
acacia_stairs,facing=east,half=bottom,shape=straight facing=west facing=south facing=north facing=east,half=top facing=west facing=south facing=north
dark_oak_stairs,facing=east,half=bottom,shape=straight facing=west facing=south facing=north facing=east,half=top facing=west facing=south facing=north
slime_block
barrier
iron_trapdoor,facing=north,half=bottom,open=false,powered=false facing=south facing=west facing=east facing=north,open=true facing=south facing=west facing=east facing=north,half=top,open=false facing=south facing=west facing=east facing=north,open=true facing=south facing=west facing=east
prismarine prismarine_bricks dark_prismarine
sea_lantern
hay_block,axis=y    axis=x    axis=z
white_carpet orange_carpet magenta_carpet light_blue_carpet yellow_carpet lime_carpet pink_carpet gray_carpet light_gray_carpet cyan_carpet purple_carpet blue_carpet brown_carpet green_carpet red_carpet black_carpet
terracotta
coal_block
packed_ice
sunflower,half=lower lilac tall_grass large_fern rose_bush peony   sunflower,half=upper lilac tall_grass large_fern rose_bush peony
white_banner,rotation=0 rotation=1 rotation=2 rotation=3 rotation=4 rotation=5 rotation=6 rotation=7 rotation=8 rotation=9 rotation=10 rotation=11 rotation=12 rotation=13 rotation=14 rotation=15
  white_wall_banner,facing=north facing=south facing=west facing=east
daylight_detector,inverted=true,power=0 power=1 power=2 power=3 power=4 power=5 power=6 power=7 power=8 power=9 power=10 power=11 power=12 power=13 power=14 power=15
red_sandstone chiseled_red_sandstone cut_red_sandstone
red_sandstone_stairs,facing=east,half=bottom,shape=straight facing=west facing=south facing=north facing=east,half=top facing=west facing=south facing=north
red_sandstone_slab,type=double        smooth_red_sandstone,type=
red_sandstone_slab,type=bottom        type=top
spruce_fence_gate,facing=south,in_wall=false,open=false,powered=false facing=west facing=north facing=east facing=south,open=true facing=west facing=north facing=east facing=south,open=false,powered=true facing=west facing=north facing=east facing=south,open=true facing=west facing=north facing=east
birch_fence_gate,facing=south,in_wall=false,open=false,powered=false facing=west facing=north facing=east facing=south,open=true facing=west facing=north facing=east facing=south,open=false,powered=true facing=west facing=north facing=east facing=south,open=true facing=west facing=north facing=east
jungle_fence_gate,facing=south,in_wall=false,open=false,powered=false facing=west facing=north facing=east facing=south,open=true facing=west facing=north facing=east facing=south,open=false,powered=true facing=west facing=north facing=east facing=south,open=true facing=west facing=north facing=east
dark_oak_fence_gate,facing=south,in_wall=false,open=false,powered=false facing=west facing=north facing=east facing=south,open=true facing=west facing=north facing=east facing=south,open=false,powered=true facing=west facing=north facing=east facing=south,open=true facing=west facing=north facing=east
acacia_fence_gate,facing=south,in_wall=false,open=false,powered=false facing=west facing=north facing=east facing=south,open=true facing=west facing=north facing=east facing=south,open=false,powered=true facing=west facing=north facing=east facing=south,open=true facing=west facing=north facing=east
spruce_fence,east=false,north=false,south=false,west=false
birch_fence,east=false,north=false,south=false,west=false
jungle_fence,east=false,north=false,south=false,west=false
dark_oak_fence,east=false,north=false,south=false,west=false
acacia_fence,east=false,north=false,south=false,west=false
spruce_door,facing=east,half=lower,hinge=right,open=false,powered=false facing=south facing=west facing=north facing=east,open=true facing=south facing=west facing=north facing=east,half=upper,hinge=left,open=false hinge=right hinge=left,powered=true hinge=right
birch_door,facing=east,half=lower,hinge=right,open=false,powered=false facing=south facing=west facing=north facing=east,open=true facing=south facing=west facing=north facing=east,half=upper,hinge=left,open=false hinge=right hinge=left,powered=true hinge=right
jungle_door,facing=east,half=lower,hinge=right,open=false,powered=false facing=south facing=west facing=north facing=east,open=true facing=south facing=west facing=north facing=east,half=upper,hinge=left,open=false hinge=right hinge=left,powered=true hinge=right
acacia_door,facing=east,half=lower,hinge=right,open=false,powered=false facing=south facing=west facing=north facing=east,open=true facing=south facing=west facing=north facing=east,half=upper,hinge=left,open=false hinge=right hinge=left,powered=true hinge=right
dark_oak_door,facing=east,half=lower,hinge=right,open=false,powered=false facing=south facing=west facing=north facing=east,open=true facing=south facing=west facing=north facing=east,half=upper,hinge=left,open=false hinge=right hinge=left,powered=true hinge=right
end_rod,facing=down facing=up facing=north facing=south facing=west facing=east
chorus_plant,down=false,east=false,north=false,south=false,up=false,west=false
chorus_flower,age=0 age=1 age=2 age=3 age=4 age=5
purpur_block
purpur_pillar,axis=y    axis=x    axis=z
purpur_stairs,facing=east,half=bottom,shape=straight facing=west facing=south facing=north facing=east,half=top facing=west facing=south facing=north
purpur_slab,type=double
purpur_slab,type=bottom        type=top
end_stone_bricks
beetroots,age=0 age=1 age=2 age=3
dirt_path
end_gateway
repeating_command_block,conditional=false,facing=down facing=up facing=north facing=south facing=west facing=east   conditional=true,facing=down facing=up facing=north facing=south facing=west facing=east
chain_command_block,conditional=false,facing=down facing=up facing=north facing=south facing=west facing=east   conditional=true,facing=down facing=up facing=north facing=south facing=west facing=east
frosted_ice,age=0 age=1 age=2 age=3
magma_block
nether_wart_block
red_nether_bricks
bone_block,axis=y    axis=x    axis=z
structure_void
observer,facing=down,powered=false facing=up facing=north facing=south facing=west facing=east   facing=down,powered=true facing=up facing=north facing=south facing=west facing=east
white_shulker_box,facing=down facing=up facing=north facing=south facing=west facing=east
orange_shulker_box,facing=down facing=up facing=north facing=south facing=west facing=east
magenta_shulker_box,facing=down facing=up facing=north facing=south facing=west facing=east
light_blue_shulker_box,facing=down facing=up facing=north facing=south facing=west facing=east
yellow_shulker_box,facing=down facing=up facing=north facing=south facing=west facing=east
lime_shulker_box,facing=down facing=up facing=north facing=south facing=west facing=east
pink_shulker_box,facing=down facing=up facing=north facing=south facing=west facing=east
gray_shulker_box,facing=down facing=up facing=north facing=south facing=west facing=east
light_gray_shulker_box,facing=down facing=up facing=north facing=south facing=west facing=east
cyan_shulker_box,facing=down facing=up facing=north facing=south facing=west facing=east
purple_shulker_box,facing=down facing=up facing=north facing=south facing=west facing=east
blue_shulker_box,facing=down facing=up facing=north facing=south facing=west facing=east
brown_shulker_box,facing=down facing=up facing=north facing=south facing=west facing=east
green_shulker_box,facing=down facing=up facing=north facing=south facing=west facing=east
red_shulker_box,facing=down facing=up facing=north facing=south facing=west facing=east
black_shulker_box,facing=down facing=up facing=north facing=south facing=west facing=east
white_glazed_terracotta,facing=south facing=west facing=north facing=east
orange_glazed_terracotta,facing=south facing=west facing=north facing=east
magenta_glazed_terracotta,facing=south facing=west facing=north facing=east
light_blue_glazed_terracotta,facing=south facing=west facing=north facing=east
yellow_glazed_terracotta,facing=south facing=west facing=north facing=east
lime_glazed_terracotta,facing=south facing=west facing=north facing=east
pink_glazed_terracotta,facing=south facing=west facing=north facing=east
gray_glazed_terracotta,facing=south facing=west facing=north facing=east
light_gray_glazed_terracotta,facing=south facing=west facing=north facing=east
cyan_glazed_terracotta,facing=south facing=west facing=north facing=east
purple_glazed_terracotta,facing=south facing=west facing=north facing=east
blue_glazed_terracotta,facing=south facing=west facing=north facing=east
brown_glazed_terracotta,facing=south facing=west facing=north facing=east
green_glazed_terracotta,facing=south facing=west facing=north facing=east
red_glazed_terracotta,facing=south facing=west facing=north facing=east
black_glazed_terracotta,facing=south facing=west facing=north facing=east
white_concrete orange_concrete magenta_concrete light_blue_concrete yellow_concrete lime_concrete pink_concrete gray_concrete light_gray_concrete cyan_concrete purple_concrete blue_concrete brown_concrete green_concrete red_concrete black_concrete
white_concrete_powder orange_concrete_powder magenta_concrete_powder light_blue_concrete_powder yellow_concrete_powder lime_concrete_powder pink_concrete_powder gray_concrete_powder light_gray_concrete_powder cyan_concrete_powder purple_concrete_powder blue_concrete_powder brown_concrete_powder green_concrete_powder red_concrete_powder black_concrete_powder


structure_block,mode=save mode=load mode=corner mode=data`;

/** The name that each id had in 1.12. */
export const LEGACY_NAMES: string = `air stone grass dirt cobblestone planks sapling bedrock flowing_water water flowing_lava lava sand gravel
gold_ore iron_ore coal_ore log leaves sponge glass lapis_ore lapis_block dispenser sandstone noteblock
bed golden_rail detector_rail sticky_piston web tallgrass deadbush piston piston_head wool piston_extension
yellow_flower red_flower brown_mushroom red_mushroom gold_block iron_block double_stone_slab stone_slab
brick_block tnt bookshelf mossy_cobblestone obsidian torch fire mob_spawner oak_stairs chest redstone_wire
diamond_ore diamond_block crafting_table wheat farmland furnace lit_furnace standing_sign wooden_door
ladder rail stone_stairs wall_sign lever stone_pressure_plate iron_door wooden_pressure_plate redstone_ore
lit_redstone_ore unlit_redstone_torch redstone_torch stone_button snow_layer ice snow cactus clay reeds
jukebox fence pumpkin netherrack soul_sand glowstone portal lit_pumpkin cake unpowered_repeater powered_repeater
stained_glass trapdoor monster_egg stonebrick brown_mushroom_block red_mushroom_block iron_bars glass_pane
melon_block pumpkin_stem melon_stem vine fence_gate brick_stairs stone_brick_stairs mycelium waterlily
nether_brick nether_brick_fence nether_brick_stairs nether_wart enchanting_table brewing_stand cauldron
end_portal end_portal_frame end_stone dragon_egg redstone_lamp lit_redstone_lamp double_wooden_slab wooden_slab
cocoa sandstone_stairs emerald_ore ender_chest tripwire_hook tripwire emerald_block spruce_stairs birch_stairs
jungle_stairs command_block beacon cobblestone_wall flower_pot carrots potatoes wooden_button skull anvil
trapped_chest light_weighted_pressure_plate heavy_weighted_pressure_plate unpowered_comparator powered_comparator
daylight_detector redstone_block quartz_ore hopper quartz_block quartz_stairs activator_rail dropper
stained_hardened_clay stained_glass_pane leaves2 log2 acacia_stairs dark_oak_stairs slime barrier iron_trapdoor
prismarine sea_lantern hay_block carpet hardened_clay coal_block packed_ice double_plant standing_banner
wall_banner daylight_detector_inverted red_sandstone red_sandstone_stairs double_stone_slab2 stone_slab2
spruce_fence_gate birch_fence_gate jungle_fence_gate dark_oak_fence_gate acacia_fence_gate spruce_fence
birch_fence jungle_fence dark_oak_fence acacia_fence spruce_door birch_door jungle_door acacia_door dark_oak_door
end_rod chorus_plant chorus_flower purpur_block purpur_pillar purpur_stairs purpur_double_slab purpur_slab
end_bricks beetroots grass_path end_gateway repeating_command_block chain_command_block frosted_ice magma
nether_wart_block red_nether_brick bone_block structure_void observer white_shulker_box orange_shulker_box
magenta_shulker_box light_blue_shulker_box yellow_shulker_box lime_shulker_box pink_shulker_box gray_shulker_box
light_gray_shulker_box cyan_shulker_box purple_shulker_box blue_shulker_box brown_shulker_box green_shulker_box
red_shulker_box black_shulker_box white_glazed_terracotta orange_glazed_terracotta magenta_glazed_terracotta
light_blue_glazed_terracotta yellow_glazed_terracotta lime_glazed_terracotta pink_glazed_terracotta gray_glazed_terracotta
light_gray_glazed_terracotta cyan_glazed_terracotta purple_glazed_terracotta blue_glazed_terracotta brown_glazed_terracotta
green_glazed_terracotta red_glazed_terracotta black_glazed_terracotta concrete concrete_powder - - structure_block`;

/** The ids of blocks that fill their cell. */
export const CUBE_IDS: string =
  '1 2 3 4 5 7 12 13 14 15 16 17 18 19 20 21 22 23 24 25 35 41 42 43 45 46 47 48 49 52 56 57 58 61 62 73 74 79 80 82 84 86 87 89 91 95 97 98 99 100 103 110 112 121 123 124 125 129 133 137 138 152 153 155 158 159 161 162 165 166 168 169 170 172 173 174 179 181 200 201 202 204 206 210 211 212 213 214 215 216 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 255';
