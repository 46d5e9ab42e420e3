export { BlitCompositor, type BlitPassOptions, type BlitTargetOptions } from './blit-compositor.ts';
export { BlitList } from './list/blit-list.ts';
export type { BlitColor } from './list/color.ts';
export type { BlitMode, BlitOptions, DrawOptions, GradientOptions, Rectangle, Transform } from './list/options.ts';
export { type BlitSource, markChanged, type PackedPixels, type PixelArray } from './list/sources.ts';
export { BlitShader, type BlitShaderOptions } from './shader/blit-shader.ts';
