export { createModel } from './create-model.ts';
export { type FrameOptions, frameObject } from './frame-object.ts';
export { type ModelSummary, summarizeModel } from './model-summary.ts';
export { OrbitControls } from './orbit-controls.ts';
