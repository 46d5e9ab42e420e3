import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { AshlarError } from '@ashlar/core';
import { lookup } from 'mrmime';
import { type FileFlags, loadModelFile } from './model-file.ts';
import type { Route } from './route-server.ts';
import { warn } from './terminal.ts';

type Routes = [address: string, route: Route][];

const VIEWER_FOLDER = fileURLToPath(new URL('../../viewer/dist', import.meta.url));
const BYTES = 'application/octet-stream';
/** Of a world's folder, the viewer gets only the blocks and the spawn point. */
const WORLD_FILE = /(^|\/)level\.dat$|(?<!(^|\/)(entities|poi)\/[^/]*)\.mc[ac]$/i;

/** The built viewer's own files. They are kept in memory, since a new build renames them under a running server. */
export async function viewerRoutes(): Promise<Routes> {
  const names = await readdir(VIEWER_FOLDER, { recursive: true }).catch((): string[] => []);
  if (!names.includes('index.html')) {
    throw new AshlarError('no-viewer', "The viewer has not been built. Run 'npm run build' first.");
  }
  const routes: Routes = [];
  for (const name of names) {
    if (!(await stat(join(VIEWER_FOLDER, name))).isFile()) continue;
    const bytes = await readFile(join(VIEWER_FOLDER, name));
    const route: Route = { type: lookup(name) ?? BYTES, read: async () => bytes };
    routes.push([`/${name.replaceAll(sep, '/')}`, route]);
    if (name === 'index.html') routes.push(['/', route]);
  }
  return routes;
}

/**
 * A model, the files that it refers to, and what `startup.json` says of them.
 * Reading the model here proves it sound, and is the one sure way to learn which files those are. Each is
 * read anew for each request, so that reloading the page shows it as it is now.
 */
export async function modelRoutes(file: string, flags: FileFlags): Promise<{ listed: object; routes: Routes }> {
  const { data, folder, resources: read, readResource } = await loadModelFile(file, flags);
  // The viewer's user may choose another area of a world.
  const resources = folder?.filter((path) => WORLD_FILE.test(path) || read.includes(path)) ?? read;
  warn(file, data.warnings);
  const model = {
    name: basename(resolve(file)),
    url: folder ? undefined : 'model/0',
    area: flags.area,
    resources: Object.fromEntries(resources.map((resource, index) => [resource, `model/${index + 1}`])),
  };
  const files: Routes = resources.map((resource, index) => [
    `/model/${index + 1}`,
    { type: BYTES, read: async () => readResource(resource) },
  ]);
  if (!folder) files.push(['/model/0', { type: BYTES, read: () => readFile(file) }]);
  return { listed: model, routes: files };
}

/** Tells the viewer what to open (see docs/viewer.md). */
export function startupRoute(fields: object): Route {
  return { type: 'application/json', read: async () => JSON.stringify({ version: 1, ...fields }) };
}
