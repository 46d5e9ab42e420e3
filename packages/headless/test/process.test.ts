import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const PRELUDE = `
  const { createDevice } = await import('@ashlar/headless');
  const device = await createDevice();
  const buffer = device.createBuffer({ size: 4, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  device.queue.writeBuffer(buffer, 0, Uint32Array.of(42));
  const print = async () => {
    await buffer.mapAsync(GPUMapMode.READ);
    console.log(String(new Uint32Array(buffer.getMappedRange())));
  };
`;

/** Rejects unless the program ends by itself with status 0. */
function run(program: string, env = {}) {
  return promisify(execFile)(process.execPath, ['--expose-gc', '--input-type=module', '--eval', program], {
    cwd: fileURLToPath(new URL('..', import.meta.url)),
    env: { ...process.env, ...env },
    timeout: 60_000,
  });
}

const QUIET_SUCCESS = { stdout: '42\n', stderr: '' };

test.each([
  ['the device is destroyed', 'await print(); device.destroy(); await device.lost;'],
  ['the device is forgotten, with a listener on its loss', 'device.lost.then(console.log); await print();'],
  ['work is still in flight', 'await print(); device.queue.submit([device.createCommandEncoder().finish()]);'],
  ['garbage was collected', 'for (let i = 0; i < 3; i++) { await createDevice(); gc(); } await print();'],
])('a process ends quietly when %s', async (_, ending) => {
  expect(await run(PRELUDE + ending)).toEqual(QUIET_SUCCESS);
});

test('settings that name a missing driver do not get in the way', async () => {
  const env = { VK_ICD_FILENAMES: 'missing.json', VK_DRIVER_FILES: 'missing.json' };
  expect(await run(`${PRELUDE} await print();`, env)).toEqual(QUIET_SUCCESS);
});

test('a worker that shares the environment gets a device', async () => {
  const source = JSON.stringify(`(async () => { ${PRELUDE} await print(); })();`);
  const program = `
    import { SHARE_ENV, Worker } from 'node:worker_threads';
    new Worker(${source}, { eval: true, env: SHARE_ENV });`;
  expect(await run(program)).toEqual(QUIET_SUCCESS);
});
