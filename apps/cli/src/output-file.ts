import { constants, type Stats } from 'node:fs';
import { access, readFile, realpath, stat, writeFile } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { AshlarError } from '@ashlar/core';
import writeFileAtomic from 'write-file-atomic';
import { concerning } from './failure.ts';
import type { ModelFile } from './model-file.ts';

/** What a command writes. */
interface OutputKind {
  readonly noun: string;
  readonly extension: string;
  /** Names that promise something else, and the answer to them. */
  readonly others: RegExp;
  readonly only: string;
}

const PICTURE: OutputKind = {
  noun: 'picture',
  extension: '.png',
  others: /^\.(jpe?g|webp|gif|bmp|tiff?|avif|exr|hdr|svg|pdf|gltf|glb|ashlar)$/i,
  only: 'Pictures are written as PNG only.',
};

export const BAKED_MODEL: OutputKind = {
  noun: 'baked model',
  extension: '.ashlar',
  others: /^\.(png|jpe?g|gltf|glb|vox|ply|stl|obj|fbx|json|zip|gz)$/i,
  only: "Models are baked in Ashlar's own format only.",
};

/** Fails unless the output could be written at `path` without harm to the file `input`. */
export function checkOutput(path: string, input: string, kind: OutputKind = PICTURE): Promise<void> {
  const { noun, extension, others, only } = kind;
  return concerning(path || '-o', async () => {
    if (path === '' || path === '-') refuse(`The output needs a file name, such as out${extension}.`);
    const existing = await statIfPresent(path);
    if (existing?.isDirectory() || /[\\/]$/.test(path))
      refuse(`That is a folder. Name a file, such as out${extension}.`);
    // By identity on disk, since links and letter case give one file many names.
    const other = await stat(input).catch(() => undefined);
    if (existing && other?.ino === existing.ino && other.dev === existing.dev) {
      refuse(`The model is read from that file, and the ${noun} would replace it. Choose another name.`);
    }
    if (others.test(extname(path))) refuse(`${only} End the name in ${extension}.`);
    if (existing) await access(path, constants.W_OK);
    if (existing && !existing.isFile()) return;
    const folder = dirname(existing ? await realpath(path) : path);
    if (!(await statIfPresent(folder))) refuse(`The folder ${folder} does not exist. Create it first.`);
    await access(folder, constants.W_OK);
  });
}

/** Fails if `path` is one of a model's textures or buffers. By content, since only the reader knows where it found each. */
export function checkNotResource(
  path: string,
  { resources, readResource }: ModelFile,
  { noun }: OutputKind = PICTURE,
): Promise<void> {
  return concerning(path, async () => {
    if (resources.length === 0 || !(await statIfPresent(path))?.isFile()) return;
    const present = await readFile(path);
    for (const resource of resources) {
      const bytes = await readResource(resource);
      if (!bytes || !present.equals(bytes)) continue;
      refuse(`That is the model's ${resource} or a copy of it, and the ${noun} would replace it. Choose another name.`);
    }
  });
}

/** Writes the whole file or none of it, even when interrupted; a file that was there stays until then. */
export function writeOutput(path: string, bytes: Uint8Array): Promise<void> {
  return concerning(path, async () => {
    const existing = await statIfPresent(path);
    // A pipe or a device such as /dev/null is written to, never replaced.
    if (existing && !existing.isFile()) await writeFile(path, bytes);
    // Left to write the bytes itself, the library takes the short write that a full disk gives for a whole one.
    else await writeFileAtomic(path, '', { tmpfileCreated: (temporary) => writeFile(temporary, bytes) });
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
