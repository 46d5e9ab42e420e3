import { AshlarError } from '@ashlar/core';
import { checkLimit } from './limits.ts';
import type { FileContent } from './source.ts';
import { reasonOf } from './wording.ts';

/** For callers without types. A view of any kind stands for its bytes. */
export function asContent(given: unknown): FileContent | undefined {
  if (ArrayBuffer.isView(given)) return new Uint8Array(given.buffer, given.byteOffset, given.byteLength);
  return given instanceof Blob ? given : undefined;
}

export function sizeOf(content: FileContent): number {
  return 'size' in content ? content.size : content.length;
}

/** Shorter than asked where the content ends first. It may be a view of the content. */
export async function readRange(content: FileContent, start: number, end: number): Promise<Uint8Array> {
  if (!('size' in content)) return content.subarray(start, end);
  return new Uint8Array(await content.slice(start, end).arrayBuffer().catch(unreadable));
}

/** All of a file, which may first have to be asked for. */
export async function readContent(given: FileContent | (() => Promise<FileContent>)): Promise<Uint8Array> {
  const content = asContent(
    typeof given === 'function' ? await Promise.resolve().then(given).catch(unreadable) : given,
  );
  if (!content) throw new AshlarError('bad-source', "A file's content must be a Uint8Array or a Blob.");
  checkLimit('fileBytes', sizeOf(content), 'It');
  return readRange(content, 0, sizeOf(content));
}

/** A browser's `File` can no longer be read once it has changed on disk. */
function unreadable(cause: unknown): never {
  throw cause instanceof AshlarError ? cause : new AshlarError('unreadable-file', reasonOf(cause), { cause });
}
