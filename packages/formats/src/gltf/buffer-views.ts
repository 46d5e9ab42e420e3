import { memoize } from '@ashlar/core/internal';
import { badGltf, cutShortOf } from '../errors.ts';
import { checkLimit } from '../limits.ts';
import type { Pause } from '../reading.ts';
import { isDataUri, readUri } from '../resource.ts';
import type { ModelFile } from '../source.ts';
import { grouped, quote } from '../wording.ts';
import type { Gltf } from './schema/parse-gltf.ts';

/**
 * The bytes of each buffer view, with meshopt's compression undone. A buffer is read only if a view needs it, which
 * leaves out the fallbacks of compressed views.
 */
export async function readBufferViews(
  gltf: Gltf,
  binary: Uint8Array | undefined,
  source: ModelFile,
  pause: Pause,
): Promise<Uint8Array[]> {
  const unpackedBytes = gltf.bufferViews.reduce(
    (sum, { meshopt }) => sum + (meshopt ? meshopt.count * meshopt.byteStride : 0),
    0,
  );
  checkLimit('bufferBytes', unpackedBytes);
  let totalBytes = unpackedBytes;
  const fileAt = memoize(async (uri: string) => {
    const bytes = await readUri(uri, source);
    totalBytes += bytes.length;
    checkLimit('bufferBytes', totalBytes);
    return bytes;
  });
  const bufferAt = memoize((index: number) => {
    const { uri } = gltf.buffers[index];
    if (uri) return fileAt(uri);
    if (!binary) throw badGltf(`buffers[${index}] has no uri, and there is no binary chunk`);
    return binary;
  });

  const views: Uint8Array[] = [];
  for (const [index, view] of gltf.bufferViews.entries()) {
    await pause(index / gltf.bufferViews.length);
    const { buffer, byteOffset, byteLength } = view.meshopt ?? view;
    const bytes = await bufferAt(buffer);
    const end = byteOffset + byteLength;
    if (end > bytes.length) {
      const { uri, byteLength: declared } = gltf.buffers[buffer];
      const name = uri && !isDataUri(uri) ? `The file ${quote(uri)}` : `buffers[${buffer}]`;
      throw end <= declared
        ? cutShortOf(bytes.length, declared, name)
        : badGltf(
            `bufferViews[${index}] ends at byte ${grouped(end)}, past the ${grouped(bytes.length)} of its buffer`,
          );
    }
    const stored = bytes.subarray(byteOffset, end);
    views.push(view.meshopt ? await (await import('./meshopt.ts')).decodeMeshopt(stored, view.meshopt, index) : stored);
  }
  return views;
}
