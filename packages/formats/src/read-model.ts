import { AshlarError, type ModelData } from '@ashlar/core';
import { checkLimit } from './limits.ts';
import type { ModelSource } from './model-source.ts';
import { type Format, formatOf } from './signature.ts';
import { quote, reasonOf } from './wording.ts';

/** A format's code loads with the first file that needs it. */
const READERS: Record<Format, () => Promise<(source: ModelSource) => Promise<ModelData>>> = {
  gltf: async () => (await import('./gltf/read-gltf.ts')).readGltf,
  vox: async () => (await import('./vox/read-vox.ts')).readVox,
};

/**
 * Reads a .gltf, .glb or .vox file into plain data. It touches neither the network nor a GPU. A file that cannot be
 * read gives an `AshlarError`, whose message leaves the file's own name to the caller.
 *
 * @example
 * const bytes = new Uint8Array(await file.arrayBuffer());
 * const model = await readModel({ name: file.name, bytes });
 * for (const warning of model.warnings) console.warn(warning);
 */
export async function readModel(source: ModelSource): Promise<ModelData> {
  if (!ArrayBuffer.isView(source?.bytes)) {
    const given = quote(Object.prototype.toString.call(source?.bytes ?? source).slice(8, -1));
    throw new AshlarError('bad-source', `readModel takes { name, bytes } with a Uint8Array as bytes, not ${given}.`);
  }
  const bytes = new Uint8Array(source.bytes.buffer, source.bytes.byteOffset, source.bytes.byteLength);
  checkLimit('fileBytes', bytes.length);
  const read = await READERS[formatOf(bytes)]();
  try {
    return await read({ ...source, bytes });
  } catch (cause) {
    if (!(cause instanceof RangeError && /allocat|memory/i.test(cause.message))) throw cause;
    throw new AshlarError('too-large', `There is not enough memory for the model. ${reasonOf(cause)}`, { cause });
  }
}
