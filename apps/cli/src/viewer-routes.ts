import { readdir, readFile } from 'node:fs/promises';
import { basename, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { AshlarError } from '@ashlar/core';
import { lookup } from 'mrmime';
import { loadModelFile } from './model-file.ts';
import type { Route } from './route-server.ts';
import { warn } from './terminal.ts';

type Routes = [address: string, route: Route][];

const VIEWER_FOLDER = fileURLToPath(new URL('../../viewer/dist', import.meta.url));
const BYTES = 'application/octet-stream';

/** The built viewer's own files. */
export async function viewerRoutes(): Promise<Routes> {
  const names = await readdir(VIEWER_FOLDER, { recursive: true }).catch((): string[] => []);
  if (!names.includes('index.html')) {
    throw new AshlarError('no-viewer', "The viewer has not been built. Run 'npm run build' first.");
  }
  const routeOf = (name: string): Route => fileRoute(join(VIEWER_FOLDER, name), lookup(name));
  const files: Routes = names.map((name) => [`/${name.replaceAll(sep, '/')}`, routeOf(name)]);
  return [['/', routeOf('index.html')], ...files];
}

/**
 * A model, the files that it refers to, and the `startup.json` that tells the viewer of them (see docs/command.md).
 * Reading the model here proves it sound, and is the one sure way to learn which files those are.
 */
export async function modelRoutes(file: string): Promise<Routes> {
  const { data, resources, readResource } = await loadModelFile(file);
  warn(file, data.warnings);
  const model = {
    name: basename(file),
    url: 'model/0',
    resources: Object.fromEntries(resources.map((resource, index) => [resource, `model/${index + 1}`])),
  };
  const files: Routes = resources.map((resource, index) => [
    `/model/${index + 1}`,
    { type: BYTES, read: async () => readResource(resource) },
  ]);
  const startup: Route = { type: 'application/json', read: async () => JSON.stringify({ version: 1, model }) };
  return [['/startup.json', startup], ['/model/0', fileRoute(file)], ...files];
}

/** Read anew for each request, so that reloading the page shows a file as it is now. */
function fileRoute(path: string, type: string = BYTES): Route {
  return { type, read: () => readFile(path) };
}
