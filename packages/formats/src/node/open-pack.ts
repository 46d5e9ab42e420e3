import { stat } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Pack, packOf, readPack } from '../packs/pack.ts';
import { readRegularFile } from './open-file.ts';
import { openFolder } from './open-folder.ts';

/**
 * A resource pack or a jar on disk, as a zip or a folder.
 *
 * @example
 * const model = await createModel(data, { packs: [await openPack('1.21.4.jar'), await openPack('my-pack')] });
 */
export async function openPack(path: string | URL): Promise<Pack> {
  const file = resolve(typeof path === 'string' ? path : fileURLToPath(path));
  const name = basename(file);
  const isFolder = (await stat(file).catch(() => undefined))?.isDirectory();
  return isFolder ? packOf(name, await openFolder(file)) : readPack({ name, bytes: await readRegularFile(file) });
}
