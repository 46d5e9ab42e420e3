import { readFile, stat } from 'node:fs/promises';
import { basename, dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { AshlarError } from '@ashlar/core';
import { checkLimit } from '../limits.ts';
import type { ModelSource } from '../model-source.ts';
import { reasonOf } from '../wording.ts';
import { findFile } from './find-file.ts';

/** `../textures/wood.png` is ordinary; `../../.ssh/id_rsa` is not. */
const SHARED_RESOURCE = /\.(bin|glbin|glbuf|png|jpe?g|webp)$/i;

/**
 * A file on disk, as `readModel` takes it. The files that it names are read on demand, from its folder. Outside that
 * folder, only files named as buffers or images are read.
 *
 * @example
 * const model = await readModel(await openFile('models/helmet.gltf'));
 */
export async function openFile(path: string | URL): Promise<Required<ModelSource>> {
  const file = resolve(typeof path === 'string' ? path : fileURLToPath(path));
  const folder = dirname(file);
  const readResource = async (resource: string): Promise<Uint8Array | undefined> => {
    const inFolder = relative(folder, resolve(folder, resource));
    if (inFolder.split(sep)[0] === '..' && !SHARED_RESOURCE.test(inFolder)) {
      throw new AshlarError(
        'unreadable-file',
        "Outside the model's folder, only .bin, .png, .jpg and .webp files are read. Move it into that folder.",
      );
    }
    const found = await findFile(folder, inFolder.split(sep));
    return found === undefined ? undefined : readRegularFile(found);
  };
  return { name: basename(file), bytes: await readRegularFile(file), readResource };
}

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
