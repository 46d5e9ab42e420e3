// Iron and copper, and the lamps that are made of them.
import { CLEAR, type Ink, mix, shade, WHITE } from './ink.ts';
import { each, type Painters } from './painters.ts';
import { chiseled, cracked, grainy, metal, mottled, polished, quartered, recess } from './surfaces.ts';
import { ALL, inset, type Tile, tile, toned } from './tile.ts';
import { door, joinery } from './wood.ts';

export const COPPER = { '': 0xc06c50, exposed_: 0xa17e68, weathered_: 0x6d9a6f, oxidized_: 0x53a386 };
const [IRON, DARK_IRON, CAST_IRON] = [0xcfd0d2, 0x414859, 0x47474b];
const metals = (iron: Ink): Record<string, Ink> => ({
  iron,
  ...Object.fromEntries(Object.entries(COPPER).map(([age, ink]) => [`${age}copper`, ink])),
});

function bars(ink: Ink): Tile {
  const rails = tile().where((_, y) => y === 2 || y === 13, shade(ink, 0.8));
  return rails
    .where((x) => x % 5 === 2, ink)
    .where((x) => x % 5 === 3, shade(ink, 0.72))
    .grain(0.05);
}

/** Two rows of links, each three wide. One row's links pass through the other's. */
function chain(ink: Ink): Tile {
  const isLink = (x: number, y: number): boolean => y % 8 < 6 && (x !== 1 || y % 8 === 0 || y % 8 === 5);
  return tile().where((x, y) => isLink(x % 3, y + (x < 3 ? 0 : 4)), grainy(ink, 0.12), [0, 0, 6, 16]);
}

function lantern(frame: Ink, flame: Ink): Tile {
  const body = tile().fill([1, 0, 4, 2], frame).fill([0, 2, 6, 13], frame).fill([1, 10, 4, 4], toned(1.2));
  const glow = [shade(flame, 0.85), flame, mix(flame, WHITE, 0.7)];
  return body.stamp(1, 3, '0110 1221 1221 1221 0110', glow).stamp(11, 1, '000 0.0 000 .0. 000 0.0', [frame]);
}

function bulb(ink: Ink, state: string): Tile {
  const lamp = recess(polished(ink), inset(3), state.includes('lit') ? 0xffd98a : shade(ink, 0.5));
  lamp.where((x, y) => x % 3 === 0 || y % 3 === 0, shade(ink, 0.8), inset(4));
  return state.includes('powered') ? lamp.fill(inset(7), 0xe02010) : lamp;
}

/** The bars of a cage, around a glow. */
function cage(ink: Ink, glow = CLEAR): Tile {
  return tile()
    .oval(8, 8, 4, 4, glow)
    .where((x, y) => x % 5 === 0 || y % 5 === 0, grainy(ink, 0.12));
}

const strongbox = (glow: Ink): Tile => cage(0x4a5964, glow).outline(inset(1), 0x37424b);
const castIron = (): Tile => mottled(CAST_IRON, 0.05);
const OMENS = { '': 0xf59a2e, _ominous: 0x3fc4e8 };

export const METALWORK: Painters = {
  copper_block: () => metal(COPPER['']),
  ...each('*copper', COPPER, (ink) => polished(ink, 0.05)),
  ...each('*cut_copper', COPPER, quartered),
  ...each('*chiseled_copper', COPPER, chiseled),
  ...each('*copper_grate', COPPER, (ink) => polished(ink).where((x, y) => x % 3 !== 0 && y % 3 !== 0, CLEAR)),
  ...each('*copper_bulb', COPPER, (ink) => bulb(ink, '')),
  ...each('*copper_bulb_powered', COPPER, (ink) => bulb(ink, 'powered')),
  ...each('*copper_bulb_lit', COPPER, (ink) => bulb(ink, 'lit')),
  ...each('*copper_bulb_lit_powered', COPPER, (ink) => bulb(ink, 'lit powered')),
  ...each('*_door_top', metals(IRON), (ink) => door(mottled(ink, 0.02), 'panes', 'top')),
  ...each('*_door_bottom', metals(IRON), (ink) => door(mottled(ink, 0.02), 'panes', 'bottom')),
  ...each('*_trapdoor', metals(IRON), (ink) => joinery(polished(ink), 'panes')),
  ...each('*_bars', metals(0xa3a5a6), bars),
  ...each('*_chain', metals(DARK_IRON), chain),
  ...each('*lantern', { '': 0xfbb040, soul_: 0x52d6e0 }, (flame) => lantern(DARK_IRON, flame)),
  ...each('*copper_lantern', COPPER, (ink) => lantern(shade(ink, 0.8), 0x8fe070)),
  ...each('*lightning_rod', COPPER, (ink) =>
    tile().fill([0, 0, 2, 16], grainy(ink)).fill([0, 0, 4, 4], ink).bevel([0, 0, 4, 4]),
  ),
  lightning_rod_on: () => tile().fill([0, 0, 4, 16], WHITE),
  end_rod: () =>
    tile().fill([0, 0, 2, 15], grainy(0xfaf3e8, 0.015)).fill([2, 0, 2, 2], WHITE).fill([2, 2, 4, 5], grainy(0xa595a5)),
  sea_lantern: () =>
    mottled(0xb5d2c8, 0.04).outline(ALL, 0x7fb0a4).fill(inset(3), mottled(0xe4f1ea, 0.02)).bevel(inset(3), 0.05),
  ...each('*_froglight_side *_froglight_top', { ochre: 0xf3d98c, verdant: 0xb9e3b2, pearlescent: 0xe2c8df }, (ink) =>
    mottled(ink, 0.02).oval(8, 8, 7, 7, mottled(mix(ink, WHITE, 0.6), 0.015)),
  ),
  beacon: () => tile(0x6fdcd6).oval(8, 8, 5, 5, 0xb9f7f2).oval(8, 8, 3, 3, WHITE),
  'anvil hopper_outside cauldron_bottom': castIron,
  'hopper_inside cauldron_inner': () => castIron().fill(ALL, toned(0.72)),
  'hopper_top cauldron_top': () => castIron().fill(ALL, toned(1.25)).fill(inset(2), CLEAR),
  cauldron_side: () => castIron().bevel([0, 0, 16, 2], 0.25).bevel([0, 2, 16, 11]).fill([4, 13, 8, 3], CLEAR),
  anvil_top: () => castIron().fill([4, 1, 8, 14], toned(1.25)),
  'chipped_anvil_top damaged_anvil_top': (_, paint) => cracked(paint('anvil_top')),
  heavy_core: () => quartered(0x565a66),
  'built_in/bell bell_side bell_top bell_bottom': () => mottled(0xf2c63e, 0.05, 1, 8),
  spawner: () => cage(0x2b3948),
  trial_spawner_bottom: () => polished(0x3b4853),
  ...each('trial_spawner_side_inactive* trial_spawner_top_inactive*', OMENS, (glow) => strongbox(shade(glow, 0.35))),
  ...each('trial_spawner_side_active* trial_spawner_top_active* trial_spawner_top_ejecting_reward*', OMENS, strongbox),
  ...each('vault_side_off* vault_front_off*', OMENS, (glow) => strongbox(shade(glow, 0.35))),
  ...each('vault_side_on* vault_front_on* vault_front_ejecting*', OMENS, strongbox),
  ...each('vault_top* vault_top_ejecting* vault_bottom*', OMENS, () => chiseled(0x3f4a52)),
};
