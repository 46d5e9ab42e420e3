import type { Point } from '../shapes.ts';

/** A rounded mass of leaves. */
export interface Clump {
  readonly middle: Point;
  readonly radius: number;
  readonly halfHeight: number;
}

/** A tree's blocks of wood and its leaves, measured from the foot of the trunk. */
export type Form = (height: number, roll: () => number) => { limbs: Point[]; clumps: Clump[] };

/** Boughs that reach out on all sides, each ending in a clump, under one more on top. */
export const spreading: Form = (height, roll) => {
  const fork = Math.round(0.35 * height);
  const limbs = trunk(0.75 * height);
  const clumps: Clump[] = [{ middle: [0, 0.85 * height, 0], radius: 0.33 * height, halfHeight: 0.21 * height }];
  const first = roll();
  for (let bough = 0; bough < 4; bough++) {
    const angle = 2 * Math.PI * (first + (bough + 0.4 * roll()) / 4);
    const [length, rise] = [height * (0.26 + 0.1 * roll()), height * (0.18 + 0.2 * roll())];
    const at = (share: number): Point => [
      Math.round(share * length * Math.cos(angle)),
      Math.round(fork + share * rise),
      Math.round(share * length * Math.sin(angle)),
    ];
    limbs.push(...[0.25, 0.5, 0.75].map(at));
    clumps.push({ middle: at(1), radius: height * (0.21 + 0.06 * roll()), halfHeight: 0.16 * height });
  }
  return { limbs, clumps };
};

export const column: Form = (height, roll) => ({
  limbs: trunk(0.7 * height),
  clumps: [
    { middle: [roll() - 0.5, 0.58 * height, roll() - 0.5], radius: 0.23 * height, halfHeight: 0.27 * height },
    { middle: [0, 0.82 * height, 0], radius: 0.15 * height, halfHeight: 0.27 * height },
  ],
});

/** Wide and narrow tiers in turn, up to a point. */
export const cone: Form = (height) => ({
  limbs: trunk(height - 4),
  clumps: Array.from({ length: height - 1 }, (_, tier) => ({
    middle: [0, height - tier, 0],
    radius: 0.5 + tier * (tier % 2 === 0 ? 0.32 : 0.15),
    halfHeight: 0.4,
  })),
});

export const bush: Form = (height, roll) => ({
  limbs: [],
  clumps: [{ middle: [roll() - 0.5, 0, roll() - 0.5], radius: 0.6 + 0.6 * height, halfHeight: height - 0.3 }],
});

function trunk(height: number): Point[] {
  return Array.from({ length: Math.round(height) }, (_, y) => [0, y, 0]);
}
