import { rmSync } from 'node:fs';
import { lstat, mkdir, mkdtemp } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { isAbsolute, join } from 'node:path';

/** Ways to get a folder for unpacked programs, best first. Each makes its folder or fails. */
export const CACHE_FOLDERS: readonly (() => Promise<string>)[] = [
  async () => privateFolder(join(userCache(), 'ashlar')),
  async () => privateFolder(join(tmpdir(), `ashlar-${process.getuid?.()}`)),
  throwawayFolder,
];

function userCache(): string {
  const chosen = process.env.XDG_CACHE_HOME ?? '';
  const folder = isAbsolute(chosen) ? chosen : join(homedir(), '.cache');
  if (!isAbsolute(folder)) throw new Error('HOME names no folder');
  return folder;
}

/** Code is loaded from this folder, so nobody else may be able to put any there. */
async function privateFolder(path: string): Promise<string> {
  await mkdir(path, { recursive: true, mode: 0o700 });
  const stats = await lstat(path);
  const writableByOthers = (stats.mode & 0o022) !== 0;
  if (!stats.isDirectory() || stats.uid !== process.getuid?.() || writableByOthers) {
    throw new Error(`${path} is not a folder that only this user can write to`);
  }
  return path;
}

async function throwawayFolder(): Promise<string> {
  const path = await mkdtemp(join(tmpdir(), 'ashlar-once-'));
  process.once('exit', () => rmSync(path, { recursive: true, force: true }));
  return path;
}
