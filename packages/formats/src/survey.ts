import { regionPlace } from './anvil/region-file.ts';
import { loneBuild, REGION_FILE, regionFolders, worldOf } from './anvil/world-files.ts';
import { type FileTree, findRoots, readRange, treeOfFiles } from './archive/file-tree.ts';
import { openZip } from './archive/zip.ts';
import { type Format, formatOf } from './signature.ts';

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

/** Narrower than what a pack may hold, since a project's own folder of models is often called `assets` too. */
const PACK_FILE = /(?<=^|\/)assets\/[^/]+\/((blockstates|models)\/.+\.json|textures\/(blocks?|colormap)\/.+\.png)$/;
/** A buffer may start with any bytes at all, and pictures come in thousands. */
const RESOURCE = /\.(bin|glbin|glbuf|png|jpe?g|webp|mcc)$/i;
/** A file that claims to be a model and is none deserves the reader's complaint. */
const CLAIM = /\.(glb|gltf|vox|ply|ashlar|litematic|schem|schematic|nbt|mca|mcstructure|mcworld)$/i;
const HEAD_BYTES = 4096;

/** Tells, by their content, which of some files and folders are models or worlds, and which are resource packs. */
export async function surveyFiles(files: ReadonlyMap<string, Blob>): Promise<Survey> {
  const tree = treeOfFiles(files);
  const under = (folder: string): string[] => tree.paths.filter((path) => path.startsWith(folder));
  const packFolders = findRoots(tree, PACK_FILE).filter((root, _, all) => !all.some((outer) => isInside(root, outer)));
  const worlds = findRoots(tree, /(?<=^|\/)level\.dat$/);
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
  let [head, format]: [Uint8Array?, Format?] = [];
  try {
    head = await readRange(file, 0, HEAD_BYTES);
    format = formatOf(head);
  } catch {}
  if (format === 'zip') return kindOfZip(await openZip(file).catch(() => undefined));
  const isOtherJson = format === 'gltf' && !/^glTF|"(asset|accessors|scenes?)"/.test(new TextDecoder().decode(head));
  if (CLAIM.test(path) || (format && !isOtherJson)) return 'model';
  return /\.(zip|jar)$/i.test(path) ? 'pack' : undefined;
}

/** One that is nothing known counts as a pack, so that opening it as one says what it is. */
function kindOfZip(zip: FileTree | undefined): Kind {
  const has = (pattern: RegExp): boolean => zip?.paths.some((path) => pattern.test(path)) ?? false;
  if (has(/\.class$/)) return 'jar';
  return has(REGION_FILE) || has(/(^|\/)level\.dat$/) || (zip && loneBuild(zip)) ? 'model' : 'pack';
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
