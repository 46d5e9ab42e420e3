export { openFile } from './node/open-file.ts';
export { openWorld } from './node/open-world.ts';
