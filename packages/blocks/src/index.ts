export type { MeshingProgress } from './mesher/completion.ts';
export type { Slice } from './mesher/sliced-world.ts';
export { WorldMesher, type WorldMesherOptions } from './mesher/world-mesher.ts';
export { type CubeOptions, cubeModel } from './models/cube-model.ts';
export { BlockRegistry } from './registry/block-registry.ts';
export type { BlockState } from './registry/block-state.ts';
export type { BlockContext, BlockDefinition, Fluid, ModelFunction, Tint } from './registry/definition.ts';
export { type BlockLight, BlockWorld, type SectionData } from './world/block-world.ts';
