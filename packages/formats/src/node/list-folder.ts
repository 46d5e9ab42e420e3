import type { Dirent } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { checkLimit } from '../limits.ts';
import { describeFileError } from './read-regular-file.ts';

/** The paths under a folder on disk. Links are followed, each folder once; `.git` and the like are left out. */
export async function listFolder(root: string): Promise<string[]> {
  const files: string[] = [];
  const visited = new Set<string>();
  const walk = async (folder: string, prefix: string): Promise<void> => {
    const real = await realpath(folder);
    if (visited.has(real)) return;
    visited.add(real);
    for (const entry of await readdir(folder, { withFileTypes: true })) {
      const path = join(folder, entry.name);
      if (!(await isFolder(entry, path))) files.push(prefix + entry.name);
      else if (!entry.name.startsWith('.')) await walk(path, `${prefix}${entry.name}/`);
      checkLimit('archiveEntries', files.length + visited.size, 'The folder');
    }
  };
  await walk(root, '').catch((cause: unknown) => {
    throw describeFileError(cause);
  });
  return files;
}

async function isFolder(entry: Dirent, path: string): Promise<boolean> {
  const target = entry.isSymbolicLink() ? await stat(path).catch(() => entry) : entry;
  return target.isDirectory();
}
