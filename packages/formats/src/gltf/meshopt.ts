import { MeshoptDecoder } from 'meshoptimizer/decoder';
import { badGltf } from '../errors.ts';
import { checkLimit } from '../limits.ts';
import { grouped } from '../wording.ts';
import type { Gltf } from './schema/parse-gltf.ts';

type Compression = NonNullable<Gltf['bufferViews'][number]['meshopt']>;

/** The best case is 256 equal elements of 4 bytes in one byte. */
const BEST_RATIO = 1024;

/** The decoder trusts its arguments, and writes out of bounds if they break the extension's rules. */
function isPossible({ mode, filter, byteStride, count, byteLength }: Compression): boolean {
  if (count * byteStride > BEST_RATIO * byteLength) return false;
  if (mode !== 'ATTRIBUTES') {
    return filter === 'NONE' && (byteStride === 2 || byteStride === 4) && (mode === 'INDICES' || count % 3 === 0);
  }
  if (filter === 'QUATERNION') return byteStride === 8;
  return byteStride % 4 === 0 && byteStride <= (filter === 'OCTAHEDRAL' || filter === 'COLOR' ? 8 : 256);
}

export async function decodeMeshopt(stored: Uint8Array, compression: Compression, view: number): Promise<Uint8Array> {
  const { mode, filter, byteStride, count } = compression;
  if (!isPossible(compression)) {
    throw badGltf(
      `bufferViews[${view}] cannot hold ${grouped(count)} meshopt elements of ${byteStride} bytes ` +
        `in ${grouped(stored.length)} bytes, with mode ${mode} and filter ${filter}`,
    );
  }
  checkLimit('fileBytes', count * byteStride, `Unpacked, bufferViews[${view}]`);
  await MeshoptDecoder.ready;
  const bytes = new Uint8Array(count * byteStride);
  try {
    MeshoptDecoder.decodeGltfBuffer(bytes, count, byteStride, stored, mode, filter);
  } catch (cause) {
    throw badGltf(`The meshopt data in bufferViews[${view}] is damaged`, cause);
  }
  return bytes;
}
