import { readFile, stat } from 'node:fs/promises';
import { AshlarError } from '@ashlar/core';
import { checkLimit } from '../limits.ts';
import { reasonOf } from '../wording.ts';

/** Looks before it opens: opening a pipe waits for a writer, and a device may never end. */
export async function readRegularFile(file: string): Promise<Uint8Array> {
  try {
    const stats = await stat(file);
    if (!stats.isFile()) {
      const kind = stats.isDirectory() ? 'a folder' : 'a device, pipe or socket';
      throw new AshlarError('unreadable-file', `It is ${kind}, not a file.`);
    }
    checkLimit('fileBytes', stats.size, 'It');
    // The files of /proc claim to be empty, and some of them block.
    return stats.size === 0 ? new Uint8Array(0) : await readFile(file);
  } catch (cause) {
    throw describeFileError(cause);
  }
}

/** What the file system threw, in a user's words. */
export function describeFileError(cause: unknown): AshlarError {
  if (cause instanceof AshlarError) return cause;
  const { code } = cause as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR')
    return new AshlarError('missing-file', 'There is no such file.', { cause });
  const denied = code === 'EACCES' || code === 'EPERM';
  return new AshlarError('unreadable-file', denied ? 'You have no permission to read it.' : reasonOf(cause), { cause });
}
