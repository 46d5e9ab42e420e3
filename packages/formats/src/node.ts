export { openFile } from './node/open-file.ts';
