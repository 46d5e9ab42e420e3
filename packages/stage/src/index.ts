export type { BlockSummary } from './block-summary.ts';
export { FlyControls } from './fly-controls.ts';
export { type FrameObjectOptions, frameObject } from './frame-object.ts';
export { createModel, type Model, type ModelOptions } from './model.ts';
export { type ModelSummary, summarizeModel } from './model-summary.ts';
export { OrbitControls } from './orbit-controls.ts';
export type { Clip, Playback } from './playback.ts';
export { prepareModel } from './prepare-model.ts';
