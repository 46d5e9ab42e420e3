export { bakeModel } from './baked/bake-model.ts';
export type { ModelSource, WorldSource } from './model-source.ts';
export { GameBlocks, type GameBlocksOptions, type RegisterOptions } from './packs/game-blocks.ts';
export { type Pack, type PackSource, readPack } from './packs/pack.ts';
export { readModel } from './read-model.ts';
export type { Area, ReadModelOptions } from './reading.ts';
