import { AshlarError, type BlocksData, type ModelData } from '@ashlar/core';
import { checkLimit } from './limits.ts';
import type { ModelSource, WorldSource } from './model-source.ts';
import { joined, type Pieces } from './nbt/byte-reader.ts';
import { gunzip } from './nbt/gunzip.ts';
import { Reading, type ReadModelOptions } from './reading.ts';
import { type Format, formatOf, isNbt } from './signature.ts';
import { quote, reasonOf } from './wording.ts';

type Reader = (source: ModelSource, reading: Reading) => Promise<ModelData>;

/** Of zip and gzip around a file. A server that compresses what it sends leaves some downloads gzipped twice. */
const LAYERS = 3;

/** A format's code loads with the first file that needs it. */
const READERS: Record<Exclude<Format, 'gzip' | 'zip'>, Reader> = {
  baked: async ({ bytes }, reading) =>
    whole(await (await import('./baked/read-baked.ts')).readBaked(bytes, reading), reading),
  gltf: async (source, reading) => whole(await (await import('./gltf/read-gltf.ts')).readGltf(source), reading),
  ply: async (source, reading) => whole(await (await import('./ply/read-ply.ts')).readPly(source, reading), reading),
  vox: async (source, reading) => whole(await (await import('./vox/read-vox.ts')).readVox(source), reading),
  nbt: ({ bytes }, reading) => readBuild([bytes], reading),
  region: async (source, reading) =>
    modelOf(await (await import('./anvil/read-region.ts')).readRegion(source, reading), reading),
};

/**
 * Reads a .gltf, .glb, .ply, .ashlar or .vox file, or a Minecraft build, region or world, into plain data. It touches
 * neither the network nor a GPU. A file that cannot be read gives an `AshlarError`, whose message leaves the file's
 * own name to the caller.
 *
 * @example
 * const bytes = new Uint8Array(await file.arrayBuffer());
 * const model = await readModel({ name: file.name, bytes });
 * for (const warning of model.warnings) console.warn(warning);
 */
export async function readModel(source: ModelSource | WorldSource, options: ReadModelOptions = {}): Promise<ModelData> {
  const reading = new Reading(options);
  try {
    const model = await (isWorld(source)
      ? readArchive(source.files, reading, LAYERS)
      : readFile(checked(source), reading, LAYERS));
    reading.finish();
    return model;
  } catch (cause) {
    if (!(cause instanceof RangeError && /allocat|memory/i.test(cause.message))) throw cause;
    throw new AshlarError('too-large', `There is not enough memory for the model. ${reasonOf(cause)}`, { cause });
  }
}

function isWorld(source: ModelSource | WorldSource): source is WorldSource {
  const files: unknown = (source as Partial<WorldSource> | undefined)?.files;
  return files instanceof Blob || (files instanceof Object && Symbol.iterator in files);
}

function checked(source: ModelSource): ModelSource {
  if (!ArrayBuffer.isView(source?.bytes)) {
    const given = quote(Object.prototype.toString.call(source?.bytes ?? source).slice(8, -1));
    throw new AshlarError('bad-source', `readModel takes { name, bytes } with a Uint8Array as bytes, not ${given}.`);
  }
  const bytes = new Uint8Array(source.bytes.buffer, source.bytes.byteOffset, source.bytes.byteLength);
  checkLimit('fileBytes', bytes.length);
  return { ...source, bytes };
}

async function readFile(source: ModelSource, reading: Reading, layersLeft: number): Promise<ModelData> {
  const format = formatOf(source.bytes);
  if (format === 'zip') return readArchive(source.bytes, reading, layersLeft);
  if (format !== 'gzip') return READERS[format](source, reading);
  if (layersLeft === 0) throw new AshlarError('unknown-format', 'This is compressed many times over. Unpack it first.');
  const pieces = await gunzip(source.bytes, reading.step(0.4));
  if (isNbt(pieces[0])) return readBuild(pieces, reading);
  return readFile({ ...source, bytes: joined(pieces) }, reading, layersLeft - 1);
}

async function readBuild(pieces: Pieces, reading: Reading): Promise<ModelData> {
  return modelOf(await (await import('./builds/read-build.ts')).readBuild(pieces, reading), reading);
}

async function readArchive(
  files: WorldSource['files'] | Uint8Array,
  reading: Reading,
  layersLeft: number,
): Promise<ModelData> {
  const { loneBuild, openWorldFiles } = await import('./anvil/world-files.ts');
  const tree = await openWorldFiles(files);
  const name = loneBuild(tree);
  const bytes = name && (await tree.read(name));
  if (bytes && layersLeft > 0) return readFile({ name, bytes }, reading, layersLeft - 1);
  return modelOf(await (await import('./anvil/read-world.ts')).readWorld(tree, reading), reading);
}

function modelOf(blocks: BlocksData, { area, warnings }: Reading): ModelData {
  const where = area ? `in the area from ${area[0]}, ${area[1]} to ${area[2]}, ${area[3]}` : 'in it';
  if (blocks.sections.length === 0) warnings.add(`There is nothing to draw: there are no blocks ${where}.`);
  return { nodes: [], blocks, warnings: [...warnings] };
}

function whole(model: ModelData, { area }: Reading): ModelData {
  const warning = 'An area applies only to Minecraft files, so all of this one is read.';
  return area ? { ...model, warnings: [...model.warnings, warning] } : model;
}
