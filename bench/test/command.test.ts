import { execFile } from 'node:child_process';
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';

const MAIN = fileURLToPath(new URL('../src/main.ts', import.meta.url));
const CONTENDERS = ['ashlar-compute', 'ashlar-hardware', 'three-webgl', 'three-webgpu'];

const bench = (...flags) => promisify(execFile)(process.execPath, ['--import', 'tsx', MAIN, ...flags]);

test('times all four contenders on one picture, and saves figures and pictures', async () => {
  const out = await mkdtemp(join(tmpdir(), 'ashlar-test-'));
  onTestFinished(() => rm(out, { recursive: true }));
  const { stdout } = await bench('--scenes=island', '--frames=2', '--warm-up=1', '--size=480x270', `--out=${out}`);

  expect((await readdir(out)).sort()).toEqual([
    'chart.svg',
    ...CONTENDERS.map((name) => `island-${name}.png`),
    'results.json',
  ]);
  const { version, scenes } = JSON.parse(await readFile(join(out, 'results.json'), 'utf8'));
  expect(version).toBe(1);
  expect(scenes.island.map(({ contender }) => contender)).toEqual(CONTENDERS);
  for (const { contender, frameMs, triangles, gpuBytes, adapter } of scenes.island) {
    expect(frameMs).toHaveLength(2);
    expect(Math.min(...frameMs, triangles, gpuBytes)).toBeGreaterThan(0);
    expect(stdout).toMatch(new RegExp(`${contender} .* ${triangles.toLocaleString('en')} `));
    expect(stdout).toContain(`adapter: ${adapter}`);
  }
  const chart = await readFile(join(out, 'chart.svg'), 'utf8');
  for (const { medianMs } of scenes.island) expect(chart).toContain(`>${Math.round(medianMs)} ms`);
  const [compute, hardware, webgl, webgpu] = scenes.island;
  expect(Object.keys(compute.passes)).not.toEqual(Object.keys(hardware.passes));
  expect(webgpu.triangles).toBe(webgl.triangles);
});

test.for([
  ['--scenes=teapot', /Choose among dragon, .*helmet/],
  ['--frames=0', /whole number from 1/],
  ['--size=wide', /such as 1280x720/],
])('refuses %s', async ([flag, message]) => {
  await expect(bench(flag)).rejects.toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
});
