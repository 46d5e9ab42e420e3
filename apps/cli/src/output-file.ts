import { constants, createReadStream, type Stats } from 'node:fs';
import { access, readFile, readlink, realpath, stat, writeFile } from 'node:fs/promises';
import { dirname, extname, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { AshlarError } from '@ashlar/core';
import writeFileAtomic from 'write-file-atomic';
import { concerning } from './failure.ts';
import type { ModelFile } from './model-file.ts';

/** What a command writes. */
interface OutputKind {
  readonly noun: string;
  readonly extension: string;
  /** The first bytes of such a file, in Latin-1. */
  readonly signature: string;
  /** The answer to a name that promises something else. */
  readonly only: string;
}

export const PICTURE: OutputKind = {
  noun: 'picture',
  extension: '.png',
  signature: '\x89PNG',
  only: 'Pictures are written as PNG only.',
};

export const BAKED_MODEL: OutputKind = {
  noun: 'baked model',
  extension: '.ashlar',
  signature: 'ASHLAR',
  only: "Models are baked in Ashlar's own format only.",
};

/** Those that promise a format. Any other, such as a script's `.tmp`, is taken as it is. */
const KNOWN_EXTENSION =
  /^\.(png|jpe?g|webp|gif|bmp|tiff?|avif|exr|hdr|svg|pdf|ashlar|gltf|glb|vox|ply|stl|obj|fbx|schem|schematic|litematic|nbt|mca|json|zip|jar|gz)$/;

/** Fails unless the output could be written at `path` without harm to `input`, or to a file of another kind. */
export function checkOutput(path: string, input: string, kind: OutputKind): Promise<void> {
  const { noun, extension, signature, only } = kind;
  return concerning(path, async () => {
    const existing = await statIfPresent(path);
    if (existing?.isDirectory() || /[\\/]$/.test(path))
      refuse(`That is a folder. Name a file, such as out${extension}.`);
    // By identity on disk, since links and letter case give one file many names.
    const other = await stat(input).catch(() => undefined);
    if (existing && other?.ino === existing.ino && other.dev === existing.dev) {
      refuse(`The model is read from that file, and the ${noun} would replace it. Choose another name.`);
    }
    const given = extname(path).toLowerCase();
    if (given !== extension) {
      if (KNOWN_EXTENSION.test(given)) refuse(`${only} End the name in ${extension}.`);
      if (existing?.isFile() && existing.size > 0 && !(await startsWith(path, signature))) {
        refuse(`That file holds something else, and the ${noun} would replace it. Choose another name.`);
      }
    }
    if (existing) await access(path, constants.W_OK);
    if (existing && !existing.isFile()) return;
    const folder = dirname(await behindLinks(path));
    if (!(await statIfPresent(folder))) refuse(`The folder ${folder} does not exist. Create it first.`);
    await access(folder, constants.W_OK);
  });
}

/** Fails if `path` is one of a model's textures. By content, since only the reader knows where it found each. */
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
    // Left to write the bytes itself, the library takes the short write that a full disk gives for a whole one.
    else
      await writeFileAtomic(await behindLinks(path), '', {
        tmpfileCreated: (temporary) => writeFile(temporary, bytes),
      });
  });
}

/** Unlike `realpath`, it also follows a link to a file that is not there yet. `stat` has ruled out a loop. */
async function behindLinks(path: string): Promise<string> {
  const target = await readlink(path).catch(() => undefined);
  return target === undefined ? path : behindLinks(resolve(await realpath(dirname(path)), target));
}

async function startsWith(path: string, signature: string): Promise<boolean> {
  return (await buffer(createReadStream(path, { end: signature.length - 1 }))).toString('latin1') === signature;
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
