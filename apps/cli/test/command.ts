import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { encode } from 'fast-png';
import { SLIDING_GLTF, SQUARE_BUFFER, STEPS_VOX, squareGltf } from './samples.ts';

const ROOT = new URL('../../../', import.meta.url);
export const BIN = fileURLToPath(
  new URL(JSON.parse(readFileSync(new URL('package.json', ROOT), 'utf8')).bin.ashlar, ROOT),
);

export const ORANGE = [255, 128, 0, 255];

/** A scratch folder to run the command in. The square's texture has other letter case on disk than in its .gltf. */
export function createWorkplace() {
  const folder = mkdtempSync(join(tmpdir(), 'ashlar-'));
  const path = (name) => join(folder, name);
  const write = (name, content) => writeFileSync(path(name), content);

  write('square.gltf', squareGltf());
  write('sliding.gltf', SLIDING_GLTF);
  write('square.bin', SQUARE_BUFFER);
  write('my paint.png', encode({ width: 1, height: 1, data: Uint8Array.from(ORANGE) }));
  write('steps.vox', STEPS_VOX);

  /** Runs the command to its end. Arguments are given as one line, or as a list where they hold spaces. */
  const run = (line) =>
    new Promise((resolve) => {
      const args = Array.isArray(line) ? line : line.split(' ').filter(Boolean);
      execFile(process.execPath, [BIN, ...args], { cwd: folder, timeout: 100_000 }, (error, stdout, stderr) =>
        resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
      );
    });

  /** Starts `ashlar view`, and waits for its address. */
  async function view(...args) {
    const child = spawn(process.execPath, [BIN, 'view', ...args], {
      cwd: folder,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const [printed] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
    return { url: String(printed).trim(), stop: () => child.kill() };
  }

  return { folder, path, write, run, view };
}
