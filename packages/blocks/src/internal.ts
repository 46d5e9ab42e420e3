// What the viewer shares with this package. Not public API: it may change in any release.
export { blockColor } from './registry/block-color.ts';
