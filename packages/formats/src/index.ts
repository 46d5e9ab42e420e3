export type { ModelSource } from './model-source.ts';
export { readModel } from './read-model.ts';
