import { stat } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { AshlarError } from '@ashlar/core';
import type { Source } from '../source.ts';
import { findFile } from './find-file.ts';
import { listFolder } from './list-folder.ts';
import { readRegularFile } from './read-regular-file.ts';

/** `../textures/wood.png` is ordinary; `../../.ssh/id_rsa` is not. */
const SHARED_RESOURCE = /\.(bin|glbin|glbuf|png|jpe?g|webp)$/i;

/**
 * A file or a folder on disk, as `readModel` and `readPack` take it. A folder's files, and those that a model names,
 * are read on demand. Outside a model's own folder, only files named as buffers or images are read.
 *
 * @example
 * const model = await readModel(await openPath('models/helmet.gltf'));
 * const pack = await readPack(await openPath('resourcepacks/My Pack'));
 */
export async function openPath(path: string | URL): Promise<Source> {
  const place = resolve(typeof path === 'string' ? path : fileURLToPath(path));
  const name = basename(place);
  if ((await stat(place).catch(() => undefined))?.isDirectory()) {
    const paths = await listFolder(place);
    return { name, files: paths.map((file) => [file, () => readRegularFile(join(place, file))]) };
  }
  return { name, bytes: await readRegularFile(place), readResource: (file) => readResource(dirname(place), file) };
}

async function readResource(folder: string, resource: string): Promise<Uint8Array | undefined> {
  const segments = relative(folder, resolve(folder, resource)).split(sep);
  if (segments[0] === '..' && !SHARED_RESOURCE.test(segments[segments.length - 1])) {
    throw new AshlarError(
      'unreadable-file',
      "Outside the model's folder, only .bin, .png, .jpg and .webp files are read. Move it into that folder.",
    );
  }
  const found = await findFile(folder, segments);
  return found === undefined ? undefined : readRegularFile(found);
}
