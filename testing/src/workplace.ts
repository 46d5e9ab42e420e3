import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { encode } from 'fast-png';
import { SLIDING_GLTF, SQUARE_BUFFER, STEPS_VOX, squareGltf } from './samples.ts';

const ROOT = new URL('../../', import.meta.url);
/** The command's entry. */
export const BIN: string = fileURLToPath(
  new URL(JSON.parse(readFileSync(new URL('package.json', ROOT), 'utf8')).bin.ashlar, ROOT),
);

/** The square's texture. */
export const ORANGE: readonly number[] = [255, 128, 0, 255];

export interface Workplace {
  readonly folder: string;
  path(name: string): string;
  write(name: string, content: string | Uint8Array): void;
  /** Runs the command to its end. Arguments are given as one line, or as a list where they hold spaces. */
  run(line: string | readonly string[]): Promise<{ status: unknown; stdout: string; stderr: string }>;
  /** Starts `ashlar view`, and waits for its address. */
  view(...args: string[]): Promise<{ url: string; stop(): boolean }>;
}

/** A scratch folder to run the command in. The square's texture has other letter case on disk than in its .gltf. */
export function createWorkplace(): Workplace {
  const folder = mkdtempSync(join(tmpdir(), 'ashlar-'));
  const path = (name: string): string => join(folder, name);
  const write: Workplace['write'] = (name, content) => writeFileSync(path(name), content);

  write('square.gltf', squareGltf());
  write('sliding.gltf', SLIDING_GLTF);
  write('square.bin', SQUARE_BUFFER);
  write('my paint.png', encode({ width: 1, height: 1, data: Uint8Array.from(ORANGE) }));
  write('steps.vox', STEPS_VOX);

  const run: Workplace['run'] = (line) =>
    new Promise((resolve) => {
      const args = typeof line === 'string' ? line.split(' ').filter(Boolean) : line;
      execFile(process.execPath, [BIN, ...args], { cwd: folder, timeout: 100_000 }, (error, stdout, stderr) =>
        resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
      );
    });

  const view: Workplace['view'] = async (...args) => {
    const child = spawn(process.execPath, [BIN, 'view', ...args], {
      cwd: folder,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const [printed] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
    return { url: String(printed).trim(), stop: () => child.kill() };
  };

  return { folder, path, write, run, view };
}
