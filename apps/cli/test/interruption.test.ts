import { execFile } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { BIN, createWorkplace } from '@ashlar/testing';
import { afterAll, expect, test } from 'vitest';

const { folder, path, write } = createWorkplace();
afterAll(() => rmSync(folder, { recursive: true }));

// It raises the signal when the bytes have been written, but are not yet in their place.
write(
  'interrupt.cjs',
  `require('node:fs').fsync = () => { process.kill(process.pid, process.env.SIGNAL); setTimeout(() => {}, 60_000); };`,
);

/** Runs a command whose output is there already, and expects the folder to stay as it is. */
async function runOver(output, program, args, env = {}) {
  write(output, 'old');
  const before = readdirSync(folder);
  const ending = await new Promise((resolve) =>
    execFile(program, [...args, '-o', output], { cwd: folder, env: { ...process.env, ...env } }, (error, _, stderr) =>
      resolve({ status: error?.signal ?? error?.code, stderr }),
    ),
  );
  expect(readdirSync(folder)).toEqual(before);
  expect(readFileSync(path(output), 'utf8')).toBe('old');
  return ending;
}

test.skipIf(process.platform === 'win32').for([
  ['SIGINT', 'out.png', ['render', 'square.gltf', '--size', '8x8', '--view', 'albedo']],
  ['SIGTERM', 'out.ashlar', ['bake', 'square.gltf']],
])('%s while %s is written leaves the old file, and no other', async ([SIGNAL, output, args]) => {
  const { status } = await runOver(output, process.execPath, ['-r', './interrupt.cjs', BIN, ...args], { SIGNAL });
  expect(status).toBe(SIGNAL);
});

test.skipIf(process.platform === 'win32')('so does a disk that takes only a part of it', async () => {
  // A limit on file sizes cuts a write short, as a full disk does. Its signal has no such twin, and is ignored.
  write('ignore.cjs', `process.on('SIGXFSZ', () => {});`);
  const command = [process.execPath, '-r', './ignore.cjs', BIN, 'bake', 'square.gltf'];
  const ending = await runOver('out.ashlar', 'sh', ['-c', 'ulimit -f 1 && exec "$0" "$@"', ...command]);
  expect(ending).toEqual({ status: 1, stderr: expect.stringMatching(/out\.ashlar: .*large/) });
});
