export { type BlockFacts, blockFacts } from './block-facts.ts';
export { builtInModels, modelsOfState } from './built-in-models.ts';
export { type BuiltInTexture, builtInTexture } from './built-in-texture.ts';
