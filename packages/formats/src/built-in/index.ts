export { type BlockFacts, blockFacts } from './block-facts.ts';
export { builtInModels } from './built-in-models.ts';
export { type BuiltInTexture, builtInTexture } from './built-in-texture.ts';
