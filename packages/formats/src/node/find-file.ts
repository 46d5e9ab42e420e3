import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { folded } from '../archive/find-resource.ts';

/**
 * Follows `segments` from `folder` as Windows and macOS would, where models are made: a name that is not there as
 * written matches the one entry that differs only in letter case or Unicode form.
 */
export async function findFile(folder: string, segments: readonly string[]): Promise<string | undefined> {
  let path = folder;
  for (const segment of segments) {
    if (existsSync(join(path, segment))) {
      path = join(path, segment);
      continue;
    }
    const entries = await readdir(path).catch(() => []);
    const matches = entries.filter((entry) => folded(entry) === folded(segment));
    if (matches.length !== 1) return undefined;
    path = join(path, matches[0]);
  }
  return path;
}
