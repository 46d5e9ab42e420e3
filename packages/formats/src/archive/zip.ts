import { AshlarError } from '@ashlar/core';
import { inflateSync } from 'fflate';
import { viewOf } from '../bytes/data-view.ts';
import { GREATEST_RATIO, inflateUpTo } from '../bytes/inflate.ts';
import { readRange } from '../file-content.ts';
import { checkLimit } from '../limits.ts';
import type { FileContent } from '../source.ts';
import { quote } from '../wording.ts';
import { createFileTree, type FileTree } from './file-tree.ts';
import { damagedZip, readZipDirectory, type ZipEntry } from './zip-directory.ts';

const LOCAL_HEADER = { signature: 0x04034b50, bytes: 30 };
const STORED = 0;
const DEFLATED = 8;
/** A pack has thousands of entries below this size, for which a stream would take longer to start than to run. */
const SMALL_BYTES = 2 ** 14;

/**
 * The files of a zip or a jar. Of a `Blob`, only the list of files and the files asked for are ever in memory. Those
 * that `isVerified` are held to their checksums. A pack that guards against being unzipped has wrong ones on purpose.
 */
export async function openZip(zip: FileContent, isVerified?: (path: string) => boolean): Promise<FileTree> {
  const entries = await readZipDirectory(zip);
  if (entries.some(([, { encrypted }]) => encrypted)) {
    throw new AshlarError('encrypted-file', 'The zip has a password. Unpack it and open the folder.');
  }
  return createFileTree(entries, async (entry, path) => {
    const bytes = await unpack(zip, entry, path);
    if (isVerified?.(path) && (await import('crc-32')).default.buf(bytes) !== entry.checksum) throw damagedZip();
    return bytes;
  });
}

async function unpack(zip: FileContent, entry: ZipEntry, path: string): Promise<Uint8Array> {
  const { method, packedSize, size, offset } = entry;
  if (method !== STORED && method !== DEFLATED) {
    const message = `${quote(path)} is compressed by method ${method}, not deflate. Unpack the zip and open the folder.`;
    throw new AshlarError('unsupported-compression', message);
  }
  checkLimit('zipEntryBytes', Math.max(size, packedSize), quote(path));
  const header = viewOf(await readRange(zip, offset, offset + LOCAL_HEADER.bytes));
  if (header.byteLength < LOCAL_HEADER.bytes || header.getUint32(0, true) !== LOCAL_HEADER.signature)
    throw damagedZip();
  const start = offset + LOCAL_HEADER.bytes + header.getUint16(26, true) + header.getUint16(28, true);
  const packed = await readRange(zip, start, start + packedSize);
  if (packed.length < packedSize || size > packedSize * GREATEST_RATIO) throw damagedZip();
  return method === STORED ? packed : inflateEntry(packed, size);
}

async function inflateEntry(packed: Uint8Array, size: number): Promise<Uint8Array> {
  let bytes: Uint8Array;
  try {
    // The spare byte shows an entry that holds more than it declares.
    if (packed.length <= SMALL_BYTES) bytes = inflateSync(packed, { out: new Uint8Array(size + 1) });
    else bytes = await inflateUpTo(packed, 'deflate-raw', size);
  } catch (cause) {
    throw damagedZip(cause);
  }
  if (bytes.length !== size) throw damagedZip();
  return bytes;
}
