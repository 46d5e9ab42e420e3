import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { BIN, createWorkplace } from '@ashlar/testing';
import { decode, encode } from 'fast-png';
import { unzipSync, zipSync } from 'fflate';
import { afterAll, expect, onTestFinished, test } from 'vitest';

const STONE = 'assets/minecraft/textures/block/stone.png';
const paint = (...rgb) => encode({ width: 1, height: 1, data: Uint8Array.of(...rgb, 255) });

const { folder, path, write, run, view } = createWorkplace();
afterAll(() => rmSync(folder, { recursive: true }));
// A structure of stone at z = 1, in front of a mod:odd.
write('two.nbt', readFileSync(new URL('two-blocks.nbt', import.meta.url)));
write('red.zip', zipSync({ [STONE]: paint(255, 0, 0) }));
mkdirSync(path('green/assets/minecraft/textures/block'), { recursive: true });
write(`green/${STONE}`, paint(0, 255, 0));
write('green/notes.txt', 'private');

test('render layers a folder over a zip, and lists an unknown block', async () => {
  const camera = '--size 8x8 --view albedo --eye 0.5,0.5,3 --target 0.5,0.5,0';
  const { status, stderr } = await run(`render two.nbt -o two.png ${camera} --pack red.zip --pack=green`);
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/^ashlar: two\.nbt: warning: Unknown blocks.*"mod:odd"\.\n$/),
  ]);
  expect([...decode(readFileSync(path('two.png'))).data.subarray(4 * 36, 4 * 37)]).toEqual([0, 255, 0, 255]);
});

test('a bad pack is named, and nothing is written', async () => {
  const { status, stderr } = await run('render two.nbt -o none.png --pack steps.vox');
  expect([status, stderr, existsSync(path('none.png'))]).toEqual([
    1,
    expect.stringMatching(/^ashlar: steps\.vox: .*not a zip/),
    false,
  ]);
});

const filesAt = async (url) => Object.keys(unzipSync(new Uint8Array(await (await fetch(url)).arrayBuffer())));

test("view serves a folder's assets as a zip", async () => {
  const { url, stop } = await view('--port=0', '--pack', 'red.zip', '--pack', 'green');
  onTestFinished(stop);
  const { packs } = await (await fetch(`${url}startup.json`)).json();
  expect(packs.map(({ name }) => name)).toEqual(['red.zip', 'green']);
  expect(await filesAt(url + packs[1].url)).toEqual([STONE]);
});

test('serve gives its packs only to those who have the token', async () => {
  const child = spawn(process.execPath, [BIN, 'serve', 'two.nbt', '--port=0', '--pack=red.zip'], { cwd: folder });
  onTestFinished(() => void child.kill());
  const page = new URL(String((await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]))[0]));
  const startup = async (query) => (await fetch(new URL(`startup.json${query}`, page))).json();
  expect(await startup('?token=guess')).toEqual({ version: 1, live: true });
  expect(await filesAt(new URL((await startup(page.search)).packs[0].url, page))).toEqual([STONE]);
});
