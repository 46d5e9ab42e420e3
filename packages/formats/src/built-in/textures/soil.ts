// The ground, and what lies on it. What the game tints is grey.
import { CLEAR, type Ink, shade, translucent, WHITE } from './ink.ts';
import { each, type Painters, stages } from './painters.ts';
import { cobbles, cracked, facets, fringed, grainy, mottled, patched } from './surfaces.ts';
import { ALL, type Tile, tile, toned } from './tile.ts';

const [GRASS, SNOW, SCULK, SCULK_GLOW] = [0x9a9a9a, 0xf5fafb, 0x0e2229, 0x1fb9c4];

const ice = (): Tile => mottled(translucent(0x96b9fb, 0.74), 0.025, 8, 4);
const glinting = (surface: Tile): Tile => surface.line(2, 6, 6, 2, toned(1.2)).line(8, 13, 13, 8, toned(1.14));
const turf = (ink: Ink): Tile => mottled(ink, 0.065, 2, 1);

export const SOIL: Painters = {
  dirt: () => mottled(0x866043, 0.09, 2, 1).speckle(0x654630, 0.07).speckle(0x8d8378, 0.02),
  coarse_dirt: (_, paint) => paint('dirt').speckle(0x573d2a, 0.2).speckle(0x7c7670, 0.08),
  rooted_dirt: (_, paint) => paint('dirt').line(2, 1, 6, 8, 0xb58c68).line(12, 5, 9, 14, 0xb58c68),
  ...each(
    '*',
    {
      grass_block_top: GRASS,
      podzol_top: 0x5f421e,
      mycelium_top: 0x706367,
      dirt_path_top: 0x977c45,
      crimson_nylium: 0x862020,
      warped_nylium: 0x2c7466,
      moss_block: 0x5b722e,
      'pale_moss_block pale_moss_carpet': 0x6d7369,
    },
    turf,
  ),
  grass_block_side_overlay: () => fringed(tile(), turf(GRASS), 3),
  grass_block_side: (_, paint) => fringed(paint('dirt'), turf(0x5f9040), 3),
  grass_block_snow: (_, paint) => fringed(paint('dirt'), paint('snow'), 4),
  ...each('*_side', { 'podzol mycelium dirt_path': 3 }, (depth, paint, name) =>
    fringed(paint('dirt'), paint(`${name}_top`), depth),
  ),
  ...each('*_side', { 'crimson_nylium warped_nylium': 4 }, (depth, paint, name) =>
    fringed(paint('netherrack'), paint(name), depth),
  ),
  ...each('*', { farmland: 0x8d6544, farmland_moist: 0x54341b }, (ink) =>
    grainy(ink).where((_, y) => y % 4 === 3, toned(0.72)),
  ),
  ...each('*', { sand: 0xdccfa1, red_sand: 0xbf6924 }, (ink) => grainy(ink, 0.03)),
  ...each('*', { clay: 0xa0a6b3, mud: 0x3d3a3d, packed_mud: 0x8f6c50, soul_soil: 0x4c3a2e }, (ink) =>
    mottled(ink, 0.045, 2, 2),
  ),
  gravel: () => facets([0x84807e, 0x9b9492, 0x6d6968, 0x8f827b, 0xa6a2a1], 7),
  soul_sand: () => cobbles(0x564133, 4, 0x3a2a20),
  ...stages('suspicious_sand_*', 3, (dug, paint) => paint('sand').speckle(0xb9a878, 0.12 + 0.3 * dug)),
  ...stages('suspicious_gravel_*', 3, (dug, paint) => paint('gravel').speckle(0x595554, 0.12 + 0.3 * dug)),
  'snow powder_snow': () => mottled(SNOW, 0.012, 2, 2),
  ice: () => glinting(ice()),
  ...stages('frosted_ice_*', 3, (melt) =>
    (melt > 0 ? cracked(ice()) : ice()).speckle(translucent(WHITE, 0.8), 0.2 * melt),
  ),
  ...each('*_ice', { packed: 0x8eb4f7, blue: 0x74a6fa }, (ink) => glinting(mottled(ink, 0.03, 4, 4))),
  ...each('*', { sponge: 0xc6c24c, wet_sponge: 0xa6b046 }, (ink) => patched(grainy(ink), shade(ink, 0.72), 0.3, 2)),
  ...each('*_wart_block', { nether: 0x7a0a0a, warped: 0x177a78 }, (ink) => mottled(ink, 0.12, 2, 2)),
  'sculk sculk_catalyst_bottom sculk_sensor_bottom sculk_shrieker_bottom': () =>
    mottled(SCULK, 0.2, 2, 2).speckle(SCULK_GLOW, 0.025),
  sculk_vein: () => patched(tile(), 0x0b3b45, 0.45, 2).speckle(SCULK_GLOW, 0.06),
  'sculk_catalyst_top sculk_catalyst_top_bloom': (_, paint) => paint('sculk').oval(8, 8, 3, 3, 0x0f5f6b),
  'sculk_catalyst_side sculk_catalyst_side_bloom': (_, paint) => fringed(mottled(0xb4bba0), paint('sculk'), 6),
  'sculk_sensor_side calibrated_sculk_sensor_input_side': (_, paint) =>
    paint('sculk').fill([0, 8, 16, 2], grainy(0x0b5060)),
  'sculk_sensor_top calibrated_sculk_sensor_top sculk_shrieker_inner_top sculk_shrieker_can_summon_inner_top': () =>
    mottled(0x0b4a59, 0.12).bevel(ALL),
  ...each('sculk_sensor_tendril_*', { inactive: 0x0f6272, active: SCULK_GLOW }, (ink) =>
    tile().stamp(6, 9, '..0. .00. .0.. .00. .00. 0000 0000', [ink]),
  ),
  sculk_shrieker_side: (_, paint) => paint('sculk').fill([0, 0, 16, 8], grainy(0xc6cba6)).fill([5, 0, 6, 6], CLEAR),
  sculk_shrieker_top: () => grainy(0xc6cba6).oval(8, 8, 7, 7, CLEAR),
};
