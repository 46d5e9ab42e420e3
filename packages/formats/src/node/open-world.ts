import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { WorldSource } from '../model-source.ts';
import { openFolder } from './open-folder.ts';

/**
 * A Minecraft world's folder on disk, as `readModel` takes it. Its files are read on demand.
 *
 * @example
 * const model = await readModel(await openWorld('saves/My World'), { area: [-100, -100, 100, 100] });
 */
export async function openWorld(
  path: string | URL,
): Promise<WorldSource & { files: ReadonlyMap<string, () => Promise<Uint8Array | undefined>> }> {
  const folder = resolve(typeof path === 'string' ? path : fileURLToPath(path));
  const tree = await openFolder(folder);
  return { name: basename(folder), files: new Map(tree.paths.map((file) => [file, () => tree.read(file)])) };
}
