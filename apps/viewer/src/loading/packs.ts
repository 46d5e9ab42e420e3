// Imported on demand, this takes from the package only the reader of packs.
export { readPack } from '@ashlar/formats';
