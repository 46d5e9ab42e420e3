export type { ModelSource, WorldSource } from './model-source.ts';
export { readModel } from './read-model.ts';
export type { Area, ReadOptions } from './reading.ts';
