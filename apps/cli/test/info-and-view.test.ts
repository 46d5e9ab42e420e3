import { get } from 'node:http';
import { squareGltf } from '@ashlar/testing';
import { describe, expect, test } from 'vitest';
import { enterWorkplace } from './in-process.ts';

const { write, run, runApart, view } = enterWorkplace();

describe('ashlar info', () => {
  test('--json on a mesh', async () => {
    expect(JSON.parse((await run('info square.gltf --json')).stdout)).toEqual({
      ...{ triangles: 2, vertices: 4, meshes: 1, nodes: 1, materials: 1, textures: 1, lights: 0 },
      ...{ lines: 0, points: 0, animations: [] },
      bounds: { min: [0, 0, 0], max: [1, 1, 0] },
      warnings: [],
    });
  });

  test('--json on blocks', async () => {
    expect(JSON.parse((await run('info --json steps.vox')).stdout)).toEqual({
      blocks: 3,
      size: [2, 2, 1],
      blockCounts: { color_1: 1, color_2: 1, color_3: 1 },
      bounds: { min: [-1, 0, -1], max: [1, 2, 0] },
      warnings: [],
    });
  });

  test('as a table', async () => {
    expect((await run('info steps.vox')).stdout).toMatch(/^blocks +3\n {2}color_1 +1\n.*\(2 x 2 x 1\)\n$/s);
  });

  test('lists animations', async () => {
    expect((await run('info sliding.gltf')).stdout).toMatch(
      /\nanimations +2\n +0 +2.000 s +<i>Slide<\/i>\n +1 +2.000 s\n/,
    );
  });

  test('warnings go to stderr, with no control characters', async () => {
    write(
      'odd.gltf',
      squareGltf((json) => Object.assign(json, { extensionsUsed: ['X_\x1b[31m\x9b'] })),
    );
    const { status, stdout, stderr } = await run('info odd.gltf');
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^triangles +2\n/)]);
    expect(stderr).toMatch(/^ashlar: odd.gltf: warning: \P{Cc}*X_\P{Cc}*\n$/u);
  });
});

test('ashlar --version', async () => {
  expect(await runApart('--version')).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/),
    stderr: '',
  });
});

test('ashlar view serves the viewer and the model on loopback, and nothing else', async ({ onTestFinished }) => {
  const { url, stop } = await view('square.gltf', '--port', '0');
  onTestFinished(stop);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await (await fetch(url)).text()).toContain('<canvas');
  const { model } = await (await fetch(`${url}startup.json`)).json();
  expect(Object.keys(model.resources).sort()).toEqual(['My Paint.PNG', 'square.bin']);
  expect(await (await fetch(url + model.resources['My Paint.PNG'])).text()).toContain('PNG');

  const statusOf = (options) =>
    new Promise((resolve) => get(url, options, (reply) => resolve(reply.resume().statusCode)));
  expect(await statusOf({ path: '/model/../steps.vox' })).toBe(404);
  expect(await statusOf({ headers: { host: 'elsewhere.invalid' } })).toBe(403);
  expect(await statusOf({ method: 'POST' })).toBe(405);
  const taken = await run(`view --port ${new URL(url).port}`);
  expect(taken).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^ashlar: Cannot listen on port \d+: .*in use.*--port\.\n$/),
  });
});
