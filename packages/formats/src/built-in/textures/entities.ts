// For the blocks that the game draws as entities, and for eggs.
import { type Ink, shade } from './ink.ts';
import { COPPER } from './metalwork.ts';
import { each, type Painters, stages } from './painters.ts';
import { cracked, grainy, mottled, patched, planks } from './surfaces.ts';
import { inset, type Tile, tile, toned } from './tile.ts';

/** The colours of a chest's boards and of its clasp. */
const CHESTS: Readonly<Record<string, readonly [Ink, Ink]>> = {
  '': [0xa9762f, 0xcfd0d2],
  trapped_: [0xa9762f, 0xc9665c],
  ender_: [0x263b3d, 0xd8d06a],
  ...Object.fromEntries(Object.entries(COPPER).map(([age, ink]) => [`${age}copper_`, [ink, shade(ink, 1.3)]])),
};

interface Head {
  readonly skin: Ink;
  readonly hair?: Ink;
  /** Eight rows of eight: 0 is the colour of shadow, and 1 of the eyes. */
  readonly face: string;
  readonly eyes: Ink;
}

const SKULL = '. . . .11..11. .11..11. ...00... .0.00.0.';
const FACE = '. . . . ..1..1.. . ...00...';
const HEADS: Readonly<Record<string, Head>> = {
  skeleton: { skin: 0xc4c3be, face: SKULL, eyes: 0x353535 },
  wither_skeleton: { skin: 0x353536, face: SKULL, eyes: 0x0c0c0c },
  zombie: { skin: 0x568a42, hair: 0x3a6430, face: FACE, eyes: 0x141a12 },
  player: { skin: 0xbd8c6c, hair: 0x3d2a18, face: FACE, eyes: 0x33407a },
  creeper: { skin: 0x62b455, face: '. . .1....1. .11..11. . ...11... ..1..1..', eyes: 0x101810 },
  piglin: { skin: 0xdc9c7c, face: '. . . .1....1. ..0000.. ..0000.. .1....1.', eyes: 0xf4efe2 },
  dragon: { skin: 0x222124, face: '. . 11....11', eyes: 0xcc66f0 },
};

/** Heads have eight pixels to a side. */
const doubled = (small: Tile): Tile => tile((x, y) => small.at(x >> 1, y >> 1));
const scalp = ({ skin, hair = skin }: Head, depth: number): Tile => grainy(skin).fill([0, 0, 8, depth], grainy(hair));

const onEachFace = (name: string): string => 'north east south west top bottom'.replace(/\w+/g, `${name}_$&`);
const sniffer = (): Tile => patched(grainy(0x962a22), 0x2f7f5c, 0.45);
const ghast = (water: number): Tile => mottled(shade(0xa59a9a, 1 + 0.35 * water), 0.04);

export const ENTITIES: Painters = {
  ...each('built_in/*chest_side', CHESTS, ([ink]) =>
    planks(ink).outline([1, 2, 14, 14], shade(ink, 0.38)).fill([1, 6, 14, 1], shade(ink, 0.38)),
  ),
  // The corner, which the lid does not show, holds the colour of the clasp.
  ...each('built_in/*chest_top', CHESTS, ([ink, clasp]) =>
    planks(ink).outline(inset(1), shade(ink, 0.38)).dot(0, 0, clasp),
  ),
  ...each('built_in/*_head_face', HEADS, (head) =>
    doubled(scalp(head, 2).stamp(0, 0, head.face, [shade(head.skin, 0.6), head.eyes])),
  ),
  ...each('built_in/*_head_side', HEADS, (head) => doubled(scalp(head, 4))),
  ...each('built_in/*_head_top', HEADS, (head) => doubled(scalp(head, 8))),
  'built_in/decorated_pot': (_, paint) =>
    paint('terracotta').where((x, y) => y === 5 || y === 13 || y === 7 + Math.abs((x % 8) - 4), toned(0.66)),
  'built_in/conduit conduit': () =>
    doubled(grainy(0xa08a6c, 0.1).fill([2, 2, 4, 4], 0x2f6f9f).fill([3, 3, 2, 2], 0xf0b040)),
  'built_in/end_portal': () => mottled(0x0a1216, 0.2).speckle(0x2c8a80, 0.04).speckle(0xa8d8d0, 0.015),
  ...each('turtle_egg*', { '': 0, _slightly_cracked: 0.1, _very_cracked: 0.25 }, (cracks) =>
    grainy(0xe8e4c6, 0.02).speckle(0x58b59a, 0.12).speckle(0x8f8b70, cracks),
  ),
  [onEachFace('sniffer_egg_not_cracked')]: sniffer,
  [onEachFace('sniffer_egg_slightly_cracked')]: () => cracked(sniffer()),
  [onEachFace('sniffer_egg_very_cracked')]: () => cracked(cracked(sniffer())),
  ...stages(`${onEachFace('dried_ghast_hydration_*')} dried_ghast_hydration_*_tentacles`, 3, ghast),
  ...stages('dried_ghast_hydration_*_north', 3, (water) => ghast(water).stamp(1, 4, '000..000 . ...00...', [0x4a4444])),
};
