import { ease, lerp } from '../blend.ts';
import { noise2 } from '../chance.ts';
import * as plan from './plan.ts';

const { reach, STREAM } = plan;

/** The shape of the land at one x and z. */
export interface Column {
  readonly x: number;
  readonly z: number;
  /** The height of the ground, in steps of half a block. */
  readonly top: number;
  /** The lowest block of the rock that hangs below. */
  readonly bottom: number;
  /** The height of the water's surface, if the ground lies under it. */
  readonly water: number | undefined;
}

/** A full block of fluid stands this high. */
const BRIM = 8 / 9;

export function columnAt(x: number, z: number): Column | undefined {
  const outward = reach(plan.ISLAND, x, z) + 0.06 * noise2(x / 24, z / 24) + 0.028 * noise2(x / 7, z / 7);
  if (outward > 1) return satelliteColumn(x, z);
  const surface = streamSurface(z);
  const bank = Math.min(distanceToStream(x, z), distanceToLake(x, z));
  const shore = Math.ceil(surface);
  const land = landHeight(x, z, outward);
  const bed = shore - 1 + Math.max(-4, 0.5 * bank);
  // Water cuts a gorge through high ground, and leaves a beach on low ground.
  const dry = lerp(shore, Math.max(land, z < STREAM.mouth && bank < 3 ? shore : 1), ease(0.8, z < 0 ? 3 : 7, bank));
  const top = bank < 0 ? Math.min(Math.round(bed), Math.floor(surface - 0.5)) : Math.round(2 * dry) / 2;
  const lip = lerp(-2, top - 3, ease(0.8, 1, outward));
  const bottom = Math.min(Math.floor(top) - 2, Math.round(lip - keel(x, z, outward, 33)));
  return { x, z, top, bottom, water: bank < 0 ? surface : undefined };
}

function landHeight(x: number, z: number, outward: number): number {
  const rough = 0.09 * noise2(x / 9 + 40, z / 9) + 0.03 * noise2(x / 3, z / 3);
  let height = 3 + 1.4 * noise2(x / 19, z / 19 + 9) + 3 * ease(10, -25, z) - 2 * ease(0.85, 1, outward);
  for (const terrace of [plan.HALL, plan.GLASSHOUSE, plan.CIRCLE]) {
    height = lerp(height, terrace.y, ease(1.6, 0.95, reach(terrace, x, z)));
  }
  const highland = reach(plan.HIGHLAND, x, z) + rough;
  const cliffs = 0.45 * ease(1.13, 1.05, highland) + 0.55 * ease(0.95, 0.88, highland);
  height = lerp(height, plan.HIGHLAND.y + 1 + noise2(x / 12, z / 12), cliffs);
  const peak = Math.max(0, 1 - reach(plan.PEAK, x, z) + 1.4 * rough);
  return height + (24 + 5 * noise2(x / 6, z / 6 + 5)) * peak * ease(-0.2, 0.3, peak);
}

/** How far the rock hangs: a blunt cone, broken into points. */
function keel(x: number, z: number, outward: number, depth: number): number {
  const points = 1 - Math.abs(noise2(x / 15 + 70, z / 15));
  return depth * (1 - outward) ** 0.7 * (0.6 + 0.55 * points ** 2 + 0.08 * noise2(x / 4, z / 4));
}

function satelliteColumn(x: number, z: number): Column | undefined {
  for (const rock of plan.SATELLITES) {
    const outward = reach(rock, x, z) + 0.12 * noise2(x / 5, z / 5);
    if (outward >= 1) continue;
    const bottom = Math.round(rock.y - 2 - keel(x, z, outward, 1.8 * rock.halfWidth));
    return { x, z, top: rock.y + Math.round(2 - 2 * outward ** 2) / 2, bottom, water: undefined };
  }
  return undefined;
}

function streamSurface(z: number): number {
  if (z < STREAM.falls) return plan.HIGHLAND.y - 1 + BRIM;
  return BRIM + 2 * Math.min(1, Math.max(0, (STREAM.mouth - z) / (STREAM.mouth - STREAM.rapids)));
}

/** In blocks, and negative in the water. */
function distanceToStream(x: number, z: number): number {
  if (z > plan.LAKE.z) return Math.abs(x - 13 - 1.5 * Math.sin(z / 4)) - 3;
  const middle = plan.BRIDGE.x - 1.5 * Math.sin((plan.BRIDGE.z - z) / 7) + 0.04 * Math.max(0, z - 5) ** 2;
  const pools = 2.2 * ease(5, 0, Math.abs(z - STREAM.falls - 3)) + 2 * ease(5, 0, Math.abs(z - STREAM.spring));
  return Math.hypot(x - middle, Math.max(0, STREAM.spring - z, z - 15)) - 2.3 - pools;
}

function distanceToLake(x: number, z: number): number {
  const fromShore = (oval: plan.Oval): number => (reach(oval, x, z) - 1) * oval.halfDepth;
  return Math.max(fromShore(plan.LAKE) + 1.3 * noise2(x / 11, z / 11 + 30), -fromShore(plan.LAKE_ISLET));
}
