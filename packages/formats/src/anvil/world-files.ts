import { AshlarError } from '@ashlar/core';
import { createFileTree, type FileTree, findRoots } from '../archive/file-tree.ts';
import { openZip } from '../archive/zip.ts';
import { bedrockError } from '../bedrock.ts';
import { checkLimit } from '../limits.ts';
import type { WorldSource } from '../model-source.ts';
import type { Reading } from '../reading.ts';
import { quote, reasonOf } from '../wording.ts';
import { oldWorld } from './chunk.ts';

export const REGION_FILE = /(?<=^|\/)r\.-?\d{1,5}\.-?\d{1,5}\.mca$/i;
/** What lies between a world's folder and its regions: the newer layout has a folder for the overworld too. */
const INSIDE_WORLD = /(DIM-?\d+\/|dimensions\/[^/]+\/.+\/)?region\/$/;
const NOT_BLOCKS = /(^|\/)(entities|poi)\/$/;
const OTHER_DIMENSION = /(^|\/)(DIM-?\d+\/|dimensions\/(?!minecraft\/overworld\/))/;

export async function openWorldFiles(files: WorldSource['files'] | Uint8Array): Promise<FileTree> {
  if (files instanceof Blob || files instanceof Uint8Array) return openZip(files);
  return createFileTree(files, async (content) => {
    if (content instanceof Blob) checkLimit('fileBytes', content.size, 'It');
    try {
      return (
        (content instanceof Blob ? new Uint8Array(await content.arrayBuffer()) : await content()) ?? new Uint8Array(0)
      );
    } catch (cause) {
      throw cause instanceof AshlarError ? cause : new AshlarError('unreadable-file', reasonOf(cause), { cause });
    }
  });
}

/** Sites hand out a build zipped with its pictures and notes. */
export function loneBuild({ paths }: FileTree): string | undefined {
  if (paths.some((path) => REGION_FILE.test(path) || /(^|\/)(level\.dat$|assets\/)/.test(path))) return undefined;
  const builds = paths.filter((path) => /\.(litematic|schem|schematic|nbt)$/i.test(path));
  return builds.length === 1 ? builds[0] : undefined;
}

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
export function chooseFolder(tree: FileTree, reading: Reading): string {
  const folders = regionFolders(tree);
  const overworlds = folders.filter((folder) => !OTHER_DIMENSION.test(folder));
  const [chosen, ...others] = overworlds.length > 0 ? overworlds : folders;
  if (chosen === undefined) throw notWorld(tree);
  if (others.length > 0) {
    reading.warnings.add(`There are ${others.length + 1} worlds in it. Only the regions in ${quote(chosen)} are read.`);
  }
  return chosen;
}

function notWorld({ paths }: FileTree): AshlarError {
  const has = (pattern: RegExp): boolean => paths.some((path) => pattern.test(path));
  if (has(/(^|\/)(db\/(CURRENT|[^/]+\.ldb)|levelname\.txt)$/)) return bedrockError('world');
  if (has(/\.mcstructure$/)) return bedrockError('pack');
  if (has(/\.mcr$/)) return oldWorld();
  const problem = has(/(^|\/)assets\/[^/]+\/(blockstates|models|textures)\//)
    ? 'This is a resource pack or a jar, not a world. Open a build, and add this as a pack.'
    : has(/(^|\/)level\.dat$/)
      ? 'This world has no .mca files in a folder named "region", so it has no blocks.'
      : 'It is a folder or a zip, but not a Minecraft world. Open a model or a build that is inside it.';
  return new AshlarError('unknown-format', problem);
}
