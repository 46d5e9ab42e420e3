/** The six faces of a block, in the order of their numbers. North is -z and west is -x. */
export const DIRECTIONS = ['down', 'up', 'north', 'south', 'west', 'east'] as const;
export type Direction = (typeof DIRECTIONS)[number];

export const RENDER_LAYERS = ['solid', 'cutout', 'cutout-mipped', 'translucent'] as const;
/** How alpha is used: ignored, tested against 0.5 (without or with mip levels), or blended. */
export type RenderLayer = (typeof RENDER_LAYERS)[number];

/** A yes or no that can be left to the block. */
export type TriState = boolean | 'default';

/** The shimmer drawn over a quad. */
export type Glint = 'none' | 'standard' | 'special';

/** `'enhanced'` shades by normals; `'vanilla'` by the light face alone. */
export type ShadeMode = 'enhanced' | 'vanilla';
