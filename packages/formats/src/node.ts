export { openFile } from './node/open-file.ts';
export { openPack } from './node/open-pack.ts';
export { openWorld } from './node/open-world.ts';
