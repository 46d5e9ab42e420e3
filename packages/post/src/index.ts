export type { Effect } from './effect.ts';
export {
  AMBIENT_OCCLUSION_DEFAULTS,
  type AmbientOcclusionOptions,
  ambientOcclusion,
} from './effects/ambient-occlusion.ts';
export { BLOOM_DEFAULTS, type BloomOptions, bloom } from './effects/bloom.ts';
export { EFFECTS, type EffectName } from './effects/by-name.ts';
export { DEPTH_OF_FIELD_DEFAULTS, type DepthOfFieldOptions, depthOfField } from './effects/depth-of-field.ts';
export { FOG_DEFAULTS, type FogOptions, fog } from './effects/fog.ts';
export { FXAA_DEFAULTS, type FxaaOptions, fxaa } from './effects/fxaa.ts';
export { GRADE_DEFAULTS, type GradeOptions, grade } from './effects/grade.ts';
export { type ShaderEffectOptions, shaderEffect } from './effects/shader-effect.ts';
export {
  acesToneMapping,
  agxToneMapping,
  neutralToneMapping,
  TONE_MAPPING_DEFAULTS,
  type ToneMappingOptions,
} from './effects/tone-mapping.ts';
export type { PostHandles } from './passes/picture.ts';
export { PostChain, type PostChainOptions } from './post-chain.ts';
export type { MultiPassFrame, MultiPassProcessor, PostProcessor, PostStage } from './processor.ts';
export type { PostTextures } from './textures/post-textures.ts';
