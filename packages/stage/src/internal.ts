// What the command and the viewer share with this package. Not public API: it may change in any release.
export { compileAhead } from './compile-ahead.ts';
export { isOfTheGame } from './model-data.ts';
