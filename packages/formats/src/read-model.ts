import { AshlarError, type BlocksData, type ModelData } from '@ashlar/core';
import { REGION_FILE } from './anvil/world-files.ts';
import { holdsWorld, onlyModelIn } from './archive/contents.ts';
import { type FileTree, treeOfFiles } from './archive/file-tree.ts';
import { findResource } from './archive/find-resource.ts';
import { joined, type Pieces } from './bytes/byte-reader.ts';
import { gunzip } from './bytes/gunzip.ts';
import { readContent, readRange } from './file-content.ts';
import { type ModelContent, Reading, type ReadModelOptions } from './reading.ts';
import { type Format, formatOf, HEAD_BYTES, isNbt, isZip } from './signature.ts';
import { checkSource, type FileSource, type ModelFile, type Source } from './source.ts';
import { quote, reasonOf } from './wording.ts';

type Reader = (file: ModelFile, reading: Reading) => Promise<ModelContent>;

/** Of zip and gzip around a file. A server that compresses what it sends leaves some downloads gzipped twice. */
const LAYERS = 3;

/** A format's code loads with the first file that needs it. */
const READERS: Record<Exclude<Format, 'gzip'>, Reader> = {
  baked: async (file, reading) =>
    whole(await (await import('./baked/read-baked.ts')).readBaked(file, reading), reading),
  gltf: async (file, reading) => whole(await (await import('./gltf/read-gltf.ts')).readGltf(file, reading), reading),
  ply: async (file, reading) => whole(await (await import('./ply/read-ply.ts')).readPly(file, reading), reading),
  vox: async (file, reading) => whole(await (await import('./vox/read-vox.ts')).readVox(file, reading), reading),
  nbt: ({ bytes }, reading) => readBuild([bytes], reading),
  region: async (file, reading) =>
    modelOf(await (await import('./anvil/read-region.ts')).readRegion(file, reading), reading),
};

/**
 * Reads a .gltf, .glb, .ply, .ashlar or .vox file, or a Minecraft build or region, into plain data. A zip or a folder
 * may hold one of those, or a Minecraft world. It touches neither the network nor a GPU. What cannot be read gives an
 * `AshlarError`, whose message leaves the source's own name to the caller.
 *
 * @example
 * const model = await readModel({ name: file.name, bytes: file });
 * for (const warning of model.warnings) console.warn(warning);
 */
export async function readModel(source: Source, options: ReadModelOptions = {}): Promise<ModelData> {
  const reading = new Reading(options);
  try {
    const given = checkSource(source, 'readModel');
    const content = await ('files' in given
      ? readTree(treeOfFiles(given.files), reading, LAYERS)
      : readFile(given, reading, LAYERS));
    reading.finish();
    return { ...content, warnings: [...reading.warnings] };
  } catch (cause) {
    options.signal?.throwIfAborted();
    if (!(cause instanceof RangeError && /allocat|memory/i.test(cause.message))) throw cause;
    throw new AshlarError('too-large', `There is not enough memory for the model. ${reasonOf(cause)}`, { cause });
  }
}

async function readFile(source: FileSource, reading: Reading, layersLeft: number): Promise<ModelContent> {
  if (layersLeft < 0) throw new AshlarError('unknown-format', 'This is compressed many times over. Unpack it first.');
  if (isZip(await readRange(source.bytes, 0, HEAD_BYTES))) {
    const { openZip } = await import('./archive/zip.ts');
    // A region's chunks have checksums of their own, and a damaged one should not cost the others.
    return readTree(await openZip(source.bytes, (path) => !REGION_FILE.test(path)), reading, layersLeft - 1);
  }
  const bytes = await readContent(source.bytes);
  const format = formatOf(bytes);
  if (format !== 'gzip') return READERS[format]({ ...source, bytes }, reading);
  const pieces = await gunzip(bytes, reading.step(0.4));
  if (isNbt(pieces[0])) return readBuild(pieces, reading);
  return readFile({ ...source, bytes: joined(pieces) }, reading, layersLeft - 1);
}

async function readTree(tree: FileTree, reading: Reading, layersLeft: number): Promise<ModelContent> {
  if (holdsWorld(tree)) return modelOf(await (await import('./anvil/read-world.ts')).readWorld(tree, reading), reading);
  const name = onlyModelIn(tree);
  const readResource = (reference: string): Promise<Uint8Array | undefined> =>
    tree.read(findResource(tree.paths, name, reference) ?? '');
  try {
    return await readFile({ name, bytes: (await tree.read(name)) as Uint8Array, readResource }, reading, layersLeft);
  } catch (cause) {
    if (!(cause instanceof AshlarError)) throw cause;
    throw new AshlarError(cause.code, `${quote(name)} in it cannot be read. ${cause.message}`, { cause });
  }
}

async function readBuild(pieces: Pieces, reading: Reading): Promise<ModelContent> {
  return modelOf(await (await import('./builds/read-build.ts')).readBuild(pieces, reading), reading);
}

function modelOf(blocks: BlocksData, { area, warnings }: Reading): ModelContent {
  const where = area ? `in the area from ${area[0]}, ${area[1]} to ${area[2]}, ${area[3]}` : 'in it';
  if (blocks.sections.length === 0) warnings.add(`There is nothing to draw: there are no blocks ${where}.`);
  return { nodes: [], blocks };
}

function whole(content: ModelContent, { area, warnings }: Reading): ModelContent {
  if (area) warnings.add('An area applies only to Minecraft files, so all of this one is read.');
  return content;
}
