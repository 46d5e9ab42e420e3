/**
 * A lightmap value from two light levels, each 0 to 15.
 *
 * @example
 * emitter.lightmap(0, packLightmap(12, 0)); // at least block light 12 at vertex 0
 */
export function packLightmap(block: number, sky: number): number {
  return (block << 4) | (sky << 20);
}

/** In sixteenths of a level. */
export function blockLightOf(lightmap: number): number {
  return lightmap & 0xffff;
}

/** In sixteenths of a level. */
export function skyLightOf(lightmap: number): number {
  return lightmap >>> 16;
}

/** Raises the two lights of a lightmap to at least these levels. */
export function raiseLightmap(lightmap: number, block: number, sky: number): number {
  return Math.max(blockLightOf(lightmap), block << 4) | (Math.max(skyLightOf(lightmap), sky << 4) << 16);
}
