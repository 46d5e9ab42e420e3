export { bakeModel } from './baked/bake-model.ts';
export { GameBlocks, type GameBlocksOptions } from './packs/game-blocks.ts';
export { type Pack, readPack } from './packs/pack.ts';
export { readModel } from './read-model.ts';
export type { Area, ReadModelOptions } from './reading.ts';
export type { FileContent, FileSource, FolderSource, Source } from './source.ts';
