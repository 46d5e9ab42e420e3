/** The six faces of a block, in the order of their numbers. North is -z and west is -x. */
export const DIRECTIONS = ['down', 'up', 'north', 'south', 'west', 'east'] as const;
/** A face of a block, or the way that it looks. */
export type Direction = (typeof DIRECTIONS)[number];

/** How alpha is used: ignored, tested against 0.5 (without or with mip levels), or blended. */
export type RenderLayer = 'solid' | 'cutout' | 'cutout-mipped' | 'translucent';
/** In the order of their numbers in an encoded quad. */
export const RENDER_LAYERS: readonly RenderLayer[] = ['solid', 'cutout', 'cutout-mipped', 'translucent'];

/** A yes or no that can be left to the block. */
export type TriState = boolean | 'default';

/** The shimmer drawn over a quad. */
export type Glint = 'none' | 'standard' | 'special';

/** `'enhanced'` shades by normals; `'vanilla'` by the light face alone. */
export type ShadeMode = 'enhanced' | 'vanilla';
