import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The text of each shader file, by its path without the extension, such as `raster/edges`. */
export type Sources = ReadonlyMap<string, string>;

export function readSources(root: string): Sources {
  const sources = new Map<string, string>();
  for (const folder of readdirSync(root, { withFileTypes: true }).filter((entry) => entry.isDirectory())) {
    for (const file of readdirSync(join(root, folder.name)).filter((name) => name.endsWith('.wgsl'))) {
      sources.set(`${folder.name}/${file.replace('.wgsl', '')}`, readFileSync(join(root, folder.name, file), 'utf8'));
    }
  }
  return new Map([...sources].sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function withoutComments(code: string): string {
  return code.replace(/\/\/.*/g, '');
}

/** `ViewInstance` and `cull-clusters` become `VIEW_INSTANCE` and `CULL_CLUSTERS`. */
export function constantCase(name: string): string {
  return name.replace(/(?<=[a-z])(?=[A-Z])|-/g, '_').toUpperCase();
}
