import { AshlarError } from '@ashlar/core';
import { Inflate, inflateSync } from 'fflate';
import { viewOf } from '../data-view.ts';
import { readRange } from '../file-content.ts';
import { checkLimit } from '../limits.ts';
import type { FileContent } from '../source.ts';
import { quote } from '../wording.ts';
import { createFileTree, type FileTree } from './file-tree.ts';
import { damagedZip, readZipDirectory, type ZipEntry } from './zip-directory.ts';

const LOCAL_HEADER = { signature: 0x04034b50, bytes: 30 };
const STORED = 0;
const DEFLATED = 8;
/** Deflate cannot give more bytes for one. */
const GREATEST_RATIO = 1032;
const SLICE_BYTES = 2 ** 14;

/** The files of a zip or a jar. Of a `Blob`, only the list of files and the files asked for are ever in memory. */
export async function openZip(zip: FileContent): Promise<FileTree> {
  const entries = await readZipDirectory(zip);
  if (entries.some(([, { encrypted }]) => encrypted)) {
    throw new AshlarError('encrypted-file', 'The zip has a password. Unpack it and open the folder.');
  }
  return createFileTree(entries, (entry, path) => unpack(zip, entry, path));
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
  return method === STORED ? packed : inflate(packed, size);
}

function inflate(packed: Uint8Array, size: number): Uint8Array {
  let bytes: Uint8Array;
  try {
    // The spare byte shows an entry that holds more than it declares.
    bytes =
      packed.length <= SLICE_BYTES ? inflateSync(packed, { out: new Uint8Array(size + 1) }) : inSlices(packed, size);
  } catch (cause) {
    throw damagedZip(cause);
  }
  if (bytes.length !== size) throw damagedZip();
  return bytes;
}

/** Throws as soon as there are more than `size` bytes. */
function inSlices(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((chunk) => {
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  for (let start = 0; start < packed.length; start += SLICE_BYTES) {
    stream.push(packed.subarray(start, start + SLICE_BYTES), start + SLICE_BYTES >= packed.length);
  }
  return bytes.subarray(0, filled);
}
