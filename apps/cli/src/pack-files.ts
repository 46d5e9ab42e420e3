import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, join, resolve, sep } from 'node:path';
import { type Pack, readPack } from '@ashlar/formats';
import { openPath } from '@ashlar/formats/node';
import { Option } from 'commander';
import { zipSync } from 'fflate';
import { concerning } from './failure.ts';
import { parsePath } from './flag-values.ts';
import type { Route } from './route-server.ts';
import { showProgress } from './terminal.ts';

export interface PackFlags {
  readonly pack?: readonly string[];
}

/** Of a folder, the viewer gets only the kinds of file that dress blocks. */
const PACK_FILE = /(^|\/)(pack\.mcmeta|assets\/[^/]+\/(blockstates|models|textures)\/.+\.(json|png|mcmeta))$/;

export function packOption(): Option {
  const help = 'a resource pack, client jar or mod jar, as a zip or a folder; repeat it, and the later wins';
  return new Option('--pack <path>', help).argParser((path, earlier: string[] = []) => [...earlier, parsePath(path)]);
}

/** A failure names the pack. */
export async function openPacks(paths: readonly string[] = []): Promise<Pack[]> {
  const packs: Pack[] = [];
  for (const path of paths) {
    showProgress(`Reading ${path}`);
    packs.push(await concerning(path, async () => readPack(await openPath(path))));
  }
  return packs;
}

/** Proves the packs sound, and serves each as a zip, read anew for each request. `listed` goes into `startup.json`. */
export async function packRoutes(
  paths: readonly string[] = [],
  folder = 'pack',
): Promise<{ listed: { name: string; url: string }[]; routes: [string, Route][] }> {
  await openPacks(paths);
  const listed = paths.map((path, index) => ({ name: basename(resolve(path)), url: `${folder}/${index}` }));
  const routeTo = (path: string): Route => ({ type: 'application/zip', read: () => asZip(path) });
  return { listed, routes: paths.map((path, index) => [`/${listed[index].url}`, routeTo(path)]) };
}

async function asZip(path: string): Promise<Uint8Array> {
  if (!(await stat(path)).isDirectory()) return readFile(path);
  const files: Record<string, Uint8Array> = {};
  for (const name of await readdir(path, { recursive: true })) {
    const [inZip, onDisk] = [name.replaceAll(sep, '/'), join(path, name)];
    if (PACK_FILE.test(inZip) && (await stat(onDisk)).isFile()) files[inZip] = await readFile(onDisk);
  }
  return zipSync(files, { level: 0 });
}
