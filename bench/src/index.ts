export { readAsset } from './harness/assets.ts';
export { SCENES, type SceneName } from './scenes/catalog.ts';
export type { Shot } from './scenes/shot.ts';
