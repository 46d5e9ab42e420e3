import { regionPlace } from './anvil/region-file.ts';
import { LEVEL_FILE, REGION_FILE, regionFolders, worldOf } from './anvil/world-files.ts';
import { FOREIGN_MODEL, holdsWorld, MODEL_FILE, modelsIn, PACK_FILE } from './archive/contents.ts';
import { type FileTree, findRoots, hasPath, treeOfFiles } from './archive/file-tree.ts';
import { openZip } from './archive/zip.ts';
import { decodeText } from './bytes/text.ts';
import { readRange } from './file-content.ts';
import { formatOf, HEAD_BYTES, isZip } from './signature.ts';

/** A file, or a folder with the files of it that matter. A folder's path is empty or ends with a slash. */
export interface Find {
  readonly path: string;
  readonly files?: readonly string[];
}

export interface Survey {
  /** The nearest to the top first. Each dimension of a world's folder is one. */
  readonly models: readonly Find[];
  /** Jars first, since packs are laid over them. */
  readonly packs: readonly Find[];
}

type Kind = 'model' | 'pack' | 'jar';

/** A buffer may start with any bytes at all, and pictures come in thousands. */
const RESOURCE = /\.(bin|glbin|glbuf|png|jpe?g|webp|mcc)$/i;
const MINECRAFT_FILE = /\.(mca|mcstructure|mcworld)$/i;

/** Tells, by their content, which of some files and folders are models or worlds, and which are resource packs. */
export async function surveyFiles(files: ReadonlyMap<string, Blob>): Promise<Survey> {
  const tree = treeOfFiles(files);
  const under = (folder: string): string[] => tree.paths.filter((path) => path.startsWith(folder));
  const packFolders = findRoots(tree, PACK_FILE).filter((root, _, all) => !all.some((outer) => isInside(root, outer)));
  const worlds = findRoots(tree, LEVEL_FILE);
  // A lone region is a file like any other.
  const dimensions = regionFolders(tree).filter((folder) => folder !== '' || regionsIn(tree, folder).length > 1);
  const models: Find[] = dimensions.map((path) => ({
    path,
    files: tree.paths.filter((file) => folderOf(file) === path || file === `${worldOf(path)}level.dat`),
  }));
  const [jars, packs]: Find[][] = [[], packFolders.map((path) => ({ path, files: under(path) }))];

  for (const path of tree.paths) {
    // A world's saved data is no build. Its own pack is the one thing in it to look at.
    const isWorlds = worlds.some((world) => path.startsWith(world) && path !== `${world}resources.zip`);
    const isTaken = packFolders.some((folder) => folder !== '' && path.startsWith(folder));
    const file = files.get(path);
    if (!file || isWorlds || isTaken || (REGION_FILE.test(path) && dimensions.length > 0)) continue;
    const kind = RESOURCE.test(path) ? undefined : await kindOf(path, file);
    if (kind) ({ model: models, pack: packs, jar: jars })[kind].push({ path });
  }
  // The reader knows best what is wrong with a world that has no regions.
  if (models.length === 0 && worlds.length > 0) models.push({ path: worlds[0], files: under(worlds[0]) });
  const depth = ({ path, files }: Find): number => (files ? worldOf(path) : path).split('/').length;
  return { models: models.sort((a, b) => depth(a) - depth(b)), packs: [...jars, ...packs] };
}

/** The x and z, counted in regions, of those that reading a world's zip or folder can reach. None for any other file. */
export async function listRegions(world: Blob | Iterable<string>): Promise<[x: number, z: number][]> {
  const empty = new Uint8Array(0);
  const tree = world instanceof Blob ? await openZip(world) : treeOfFiles([...world].map((path) => [path, empty]));
  const [folder] = regionFolders(tree);
  return folder === undefined ? [] : regionsIn(tree, folder);
}

async function kindOf(path: string, file: Blob): Promise<Kind | undefined> {
  const head = await readRange(file, 0, HEAD_BYTES).catch(() => new Uint8Array(0));
  if (isZip(head)) return openZip(file).then(kindOfZip, () => 'pack');
  // A file that claims to be a model and is none deserves the reader's complaint.
  if (MODEL_FILE.test(path) || MINECRAFT_FILE.test(path) || startsModel(head)) return 'model';
  return /\.(zip|jar)$/i.test(path) ? 'pack' : undefined;
}

function startsModel(head: Uint8Array): boolean {
  try {
    return formatOf(head) !== 'gltf' || /^glTF|"(asset|accessors|scenes?)"/.test(decodeText(head).text);
  } catch {
    return false;
  }
}

/** Whichever reader a zip is given to says what it is instead, where it is neither a pack nor a model. */
function kindOfZip(zip: FileTree): Kind {
  if (hasPath(zip, /\.class$/)) return 'jar';
  const isForeign = hasPath(zip, FOREIGN_MODEL) && !hasPath(zip, PACK_FILE);
  return holdsWorld(zip) || modelsIn(zip).length > 0 || isForeign ? 'model' : 'pack';
}

function regionsIn({ paths }: FileTree, folder: string): [x: number, z: number][] {
  return paths
    .filter((path) => folderOf(path) === folder && REGION_FILE.test(path))
    .map((path) => regionPlace(path) ?? [0, 0]);
}

function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

function isInside(folder: string, outer: string): boolean {
  return folder !== outer && folder.startsWith(outer);
}
