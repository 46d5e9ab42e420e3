import { AshlarError } from '@ashlar/core';
import { type FileTree, findRoots } from '../archive/file-tree.ts';
import type { Reading } from '../reading.ts';
import { quote } from '../wording.ts';

export const LEVEL_FILE = /(?<=^|\/)level\.dat$/;
export const REGION_FILE = /(?<=^|\/)r\.-?\d{1,5}\.-?\d{1,5}\.mca$/i;
/** What lies between a world's folder and its regions: the newer layout has a folder for the overworld too. */
const INSIDE_WORLD = /(DIM-?\d+\/|dimensions\/[^/]+\/.+\/)?region\/$/;
const NOT_BLOCKS = /(^|\/)(entities|poi)\/$/;
const OTHER_DIMENSION = /(^|\/)(DIM-?\d+\/|dimensions\/(?!minecraft\/overworld\/))/;

/** Every folder of regions that hold blocks, those of overworlds first. */
export function regionFolders(tree: FileTree): string[] {
  const isOther = (folder: string): number => Number(OTHER_DIMENSION.test(folder));
  const folders = findRoots(tree, REGION_FILE).filter((folder) => !NOT_BLOCKS.test(folder));
  return folders.sort((a, b) => isOther(a) - isOther(b));
}

/** The world's own folder, for one of its folders of regions. */
export function worldOf(regionFolder: string): string {
  return regionFolder.replace(INSIDE_WORLD, '');
}

/** The folder of the overworld's regions, or else of whatever dimension there is. */
export function chooseFolder(tree: FileTree, reading: Reading): string | undefined {
  const folders = regionFolders(tree);
  const overworlds = folders.filter((folder) => !OTHER_DIMENSION.test(folder));
  const [chosen, ...others] = overworlds.length > 0 ? overworlds : folders;
  if (others.length > 0) {
    reading.warnings.add(`There are ${others.length + 1} worlds in it. Only the regions in ${quote(chosen)} are read.`);
  }
  return chosen;
}

export function oldWorld(): AshlarError {
  const advice = 'Open the world in a newer game, and choose Optimize World.';
  return new AshlarError('unsupported-version', `It was saved before Minecraft 1.13. ${advice}`);
}
