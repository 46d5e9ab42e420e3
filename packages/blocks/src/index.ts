export type { WorldSlice } from './mesher/sliced-world.ts';
export { WorldMesher, type WorldMesherOptions } from './mesher/world-mesher.ts';
export { type CubeModelOptions, cubeModel } from './models/cube-model.ts';
export { BlockRegistry } from './registry/block-registry.ts';
export type { BlockState } from './registry/block-state.ts';
export type { BlockContext, BlockDefinition, Fluid, ModelFunction, Tint } from './registry/definition.ts';
export type { WorldView } from './stream/view.ts';
export type { BudgetShortfall, WorldStream, WorldStreamOptions } from './stream/world-stream.ts';
export { BlockWorld, type LightLevels, type SectionBlocks } from './world/block-world.ts';
