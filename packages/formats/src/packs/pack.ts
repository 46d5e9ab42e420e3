import { AshlarError } from '@ashlar/core';
import { type FileTree, findRoots, hasPath, subtree, treeOfFiles } from '../archive/file-tree.ts';
import { openZip } from '../archive/zip.ts';
import { readRange } from '../file-content.ts';
import { describeStandIn, HEAD_BYTES, isZip } from '../signature.ts';
import { checkSource, type FileContent, type Source } from '../source.ts';
import { quote, reasonOf } from '../wording.ts';
import { parseJson } from './files/json.ts';
import { activeOverlays } from './files/overlays.ts';

/** A resource pack, a client jar or a mod's jar, from `readPack`. */
export class Pack {
  readonly name: string;
  /** @internal What is under `assets/`: the pack's own, then its overlays'. The later wins. */
  readonly layers: readonly FileTree[];
  /** @internal */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(name: string, layers: readonly FileTree[], warnings: readonly string[]) {
    this.name = name;
    this.layers = layers;
    this.warnings = warnings;
  }
}

/** The top folder may itself be named `assets`. */
const ROOT = /(?<=^|\/)(pack\.mcmeta$|assets\/(?!assets\/)[^/]+\/)/;

/** What people take for a pack, by a path that gives it away. */
const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/(^|\/)textures\/(blocks\/|terrain_texture\.json)/, 'It is a pack for Bedrock Edition. Use one for Java Edition.'],
  [/(^|\/)level\.dat$/, 'It is a world. Open it as the model.'],
  [/(^|\/)data\/[^/]+\//, 'It is a data pack or a server, and has no looks.'],
  [/(^|\/)shaders\//, 'It is a shader pack.'],
  [/\.(zip|jar)$/i, 'It holds other zips or jars. Open each of them as a pack.'],
];

/**
 * Lists the files of a pack or a jar, zipped or not. Each is read when a block first needs it, so the source must stay
 * as it is.
 *
 * @example
 * const pack = await readPack({ name: file.name, bytes: file });
 */
export async function readPack(source: Source): Promise<Pack> {
  const given = checkSource(source, 'readPack');
  return packOf(given.name, 'files' in given ? treeOfFiles(given.files) : await unzip(given.bytes));
}

async function unzip(content: FileContent): Promise<FileTree> {
  const head = await readRange(content, 0, HEAD_BYTES);
  if (head.length === 0) throw new AshlarError('cut-file', 'The file is empty. Download it again.');
  return openZip(content).catch((cause: unknown) => {
    if (isZip(head)) throw cause;
    const kind = describeStandIn(head) ?? 'not a zip or a jar. A pack is one of those, or a folder.';
    throw new AshlarError('unknown-format', `This is ${kind}`, { cause });
  });
}

async function packOf(name: string, tree: FileTree): Promise<Pack> {
  const root = findRoots(tree, ROOT).find((root) => holdsAssets(tree, root));
  if (root === undefined) {
    const hint = LOOKALIKES.find(([sign]) => hasPath(tree, sign))?.[1];
    const advice = hint ?? 'Use a pack, a client jar or the jar of a mod.';
    throw new AshlarError('not-a-pack', `This is not a resource pack: it has no assets folder. ${advice}`);
  }
  const warnings: string[] = [];
  const folders = [root];
  try {
    const description = await tree.read(`${root}pack.mcmeta`);
    if (description) folders.push(...activeOverlays(parseJson(description)).map((folder) => `${root}${folder}/`));
  } catch (error) {
    warnings.push(`"pack.mcmeta" in ${quote(name)} was skipped. ${reasonOf(error)}`);
  }
  const layers = folders.map((folder) => subtree(tree, `${folder}assets/`));
  return new Pack(name, layers, warnings);
}

/** A pack may keep everything in overlays. */
function holdsAssets({ paths }: FileTree, root: string): boolean {
  return paths.some((path) => path.startsWith(root) && /^([^/]+\/)?assets\//.test(path.slice(root.length)));
}
