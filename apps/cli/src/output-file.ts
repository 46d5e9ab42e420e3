import { constants, type Stats } from 'node:fs';
import { access, readFile, realpath, stat, writeFile } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { AshlarError } from '@ashlar/core';
import writeFileAtomic from 'write-file-atomic';
import { concerning } from './failure.ts';
import type { ModelFile } from './model-file.ts';

/** Names that promise something other than a PNG. */
const OTHER_FORMATS = /^\.(jpe?g|webp|gif|bmp|tiff?|avif|exr|hdr|svg|pdf|gltf|glb)$/i;

/** Fails unless a picture could be written at `path` without harm to the file `input`. */
export function checkOutput(path: string, input: string): Promise<void> {
  return concerning(path || '-o', async () => {
    if (path === '' || path === '-') refuse('The output needs a file name, such as out.png.');
    const existing = await statIfPresent(path);
    if (existing?.isDirectory() || /[\\/]$/.test(path)) refuse('That is a folder. Name a file, such as out.png.');
    // By identity on disk, since links and letter case give one file many names.
    const other = await stat(input).catch(() => undefined);
    if (existing && other?.ino === existing.ino && other.dev === existing.dev) {
      refuse('The model is read from that file, and the picture would replace it. Choose another name.');
    }
    if (OTHER_FORMATS.test(extname(path))) refuse('Pictures are written as PNG only. End the name in .png.');
    if (existing) await access(path, constants.W_OK);
    if (existing && !existing.isFile()) return;
    const folder = dirname(existing ? await realpath(path) : path);
    if (!(await statIfPresent(folder))) refuse(`The folder ${folder} does not exist. Create it first.`);
    await access(folder, constants.W_OK);
  });
}

/** Fails if `path` is one of a model's textures or buffers. By content, since only the reader knows where it found each. */
export function checkNotResource(path: string, { resources, readResource }: ModelFile): Promise<void> {
  return concerning(path, async () => {
    if (resources.length === 0 || !(await statIfPresent(path))?.isFile()) return;
    const present = await readFile(path);
    for (const resource of resources) {
      const bytes = await readResource(resource);
      if (!bytes || !present.equals(bytes)) continue;
      refuse(`That is the model's ${resource} or a copy of it, and the picture would replace it. Choose another name.`);
    }
  });
}

/** Writes the whole file or none of it, even when interrupted; a file that was there stays until then. */
export function writeOutput(path: string, bytes: Uint8Array): Promise<void> {
  return concerning(path, async () => {
    const existing = await statIfPresent(path);
    // A pipe or a device such as /dev/null is written to, never replaced.
    if (existing && !existing.isFile()) await writeFile(path, bytes);
    else await writeFileAtomic(path, Buffer.from(bytes));
  });
}

function statIfPresent(path: string): Promise<Stats | undefined> {
  return stat(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
    return undefined;
  });
}

function refuse(problem: string): never {
  throw new AshlarError('bad-output', problem);
}
