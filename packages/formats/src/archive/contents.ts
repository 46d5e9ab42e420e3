// What a zip or a folder holds, by the names in it.

import { AshlarError } from '@ashlar/core';
import { LEVEL_FILE, oldWorld, REGION_FILE } from '../anvil/world-files.ts';
import { bedrockError } from '../bedrock.ts';
import { grouped, quote } from '../wording.ts';
import { type FileTree, hasPath } from './file-tree.ts';

export const MODEL_FILE = /\.(glb|gltf|vox|ply|ashlar|litematic|schem|schematic|nbt)(\.gz)?$/i;
export const FOREIGN_MODEL = /\.(fbx|obj|blend|dae|stl|usd[acz]?|3ds)$/i;
/** Narrower than what a pack may hold, since a project's own folder of models is often called `assets` too. */
export const PACK_FILE =
  /(?<=^|\/)assets\/[^/]+\/((blockstates|models)\/.+\.json|textures\/(blocks?|colormap)\/.+\.png)$/;
/** Sketchfab's "original format" keeps what the author uploaded, which is often a zip itself. */
const UPLOADED_ZIP = /(^|\/)source\/[^/]+\.zip$/i;
const LISTED_MODELS = 8;

export function holdsWorld(tree: FileTree): boolean {
  return hasPath(tree, REGION_FILE) || hasPath(tree, LEVEL_FILE);
}

/** A mod's structures do not count. */
export function modelsIn(tree: FileTree): string[] {
  if (hasPath(tree, PACK_FILE)) return [];
  const models = tree.paths.filter((path) => MODEL_FILE.test(path));
  return models.length > 0 ? models : tree.paths.filter((path) => UPLOADED_ZIP.test(path));
}

/** Sites hand out a model zipped with its textures, pictures and notes. Throws unless there is just one. */
export function onlyModelIn(tree: FileTree): string {
  const models = modelsIn(tree);
  if (models.length === 0) throw noModel(tree);
  if (models.length === 1) return models[0];
  const listed = models.slice(0, LISTED_MODELS).map(quote).join(', ');
  const rest = models.length > LISTED_MODELS ? ` and ${grouped(models.length - LISTED_MODELS)} more` : '';
  const advice = 'Open one of them, after unpacking if this is a zip.';
  throw new AshlarError('several-models', `It holds ${grouped(models.length)} models: ${listed}${rest}. ${advice}`);
}

/** Says what the files are instead. */
export function noModel(tree: FileTree): AshlarError {
  if (hasPath(tree, /(^|\/)(db\/(CURRENT|[^/]+\.ldb)|levelname\.txt)$/)) return bedrockError('world');
  if (hasPath(tree, /\.mcstructure$/)) return bedrockError('pack');
  if (hasPath(tree, /\.mcr$/)) return oldWorld();
  return new AshlarError('unknown-format', describeContents(tree));
}

function describeContents(tree: FileTree): string {
  if (holdsWorld(tree)) return 'This world has no .mca files in a folder named "region", so it has no blocks.';
  const foreign = tree.paths.find((path) => FOREIGN_MODEL.test(path));
  if (foreign && !hasPath(tree, PACK_FILE)) {
    return `Its model, ${quote(foreign)}, is in a format that is not read. Convert it to glTF 2.0, for instance with Blender.`;
  }
  return hasPath(tree, /(^|\/)assets\/[^/]+\/(blockstates|models|textures)\//)
    ? 'This is a resource pack or a jar, not a model. Open a build, and add this as a pack.'
    : 'It is a folder or a zip with no model, build or Minecraft world in it.';
}
