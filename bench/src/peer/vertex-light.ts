import { type Color, linearColor } from '@ashlar/core';
import type { Scene } from '@ashlar/renderer';
import { QUAD_FULL_LIGHT, QUAD_LIGHT_BITS, QUAD_UNOCCLUDED } from '@ashlar/wgsl';

const LEVEL_MASK = (1 << QUAD_LIGHT_BITS) - 1;
const GLOOM = 0.02;

/**
 * The linear light on a quad that faces along `normal`, by the 16 bits of a corner: what Ashlar works out for every
 * pixel of every frame (`lightQuad` in wgsl/shade/lighting.wgsl), for three.js to get baked into its vertices.
 */
export function vertexLight(scene: Scene, normal: readonly number[]): (corner: number) => number[] {
  const [sun, sky, lamps] = [scene.sun, scene.sky, scene.blockLight].map(scaled);
  const toSun = scene.sun.direction.toArray();
  const facing = Math.max(0, toSun.reduce((sum, value, axis) => sum + value * normal[axis], 0) / Math.hypot(...toSun));
  const [x, y, z] = normal.map(Math.abs);
  const shade = (0.6 * x + (normal[1] > 0 ? 1 : 0.5) * y + 0.8 * z) / (x + y + z);
  return (corner) => {
    const [daylight, lamplight] = [brightness(corner), brightness(corner >> QUAD_LIGHT_BITS)];
    const open = ((corner >> (2 * QUAD_LIGHT_BITS)) & QUAD_UNOCCLUDED) / QUAD_UNOCCLUDED;
    const skylight = sky.map((value) => value * (GLOOM + (1 - GLOOM) * daylight));
    const sunlight = sun.map((value) => (value * facing * daylight ** 2) / Math.PI);
    const dusk = Math.max(1 - skylight[1] - sunlight[1], 0);
    return lamps.map((lamp, at) => ((skylight[at] + lamp * lamplight * dusk) * shade + sunlight[at]) * open);
  };
}

function brightness(bits: number): number {
  const level = (bits & LEVEL_MASK) / QUAD_FULL_LIGHT;
  return level ** 2 / (2 - level);
}

function scaled({ color, intensity }: { color: Color; intensity: number }): number[] {
  return linearColor(color).map((channel) => channel * intensity);
}
