import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { BIN } from '@ashlar/testing';
import { decode, encode } from 'fast-png';
import { unzipSync, zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { enterWorkplace } from './in-process.ts';

const STONE = 'assets/minecraft/textures/block/stone.png';
const paint = (...rgb) => encode({ width: 1, height: 1, data: Uint8Array.of(...rgb, 255) });

const { folder, path, write, run, view } = enterWorkplace();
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

test("view lists a build and its packs in version 1 of startup.json, and serves a folder's assets as a zip", async () => {
  const { url, stop } = await view('two.nbt', '--area=-1,0,2,3', '--port=0', '--pack', 'red.zip', '--pack', 'green');
  onTestFinished(stop);
  expect(await (await fetch(`${url}startup.json`)).text()).toBe(
    '{"version":1,"model":{"name":"two.nbt","url":"model/0","area":[-1,0,2,3],"resources":{}},' +
      '"packs":[{"name":"red.zip","url":"pack/0"},{"name":"green","url":"pack/1"}]}',
  );
  expect(await filesAt(`${url}pack/1`)).toEqual([STONE]);
});

test('serve gives its packs only to those who have the token', async () => {
  const child = spawn(process.execPath, [BIN, 'serve', 'two.nbt', '--port=0', '--pack=red.zip'], { cwd: folder });
  onTestFinished(() => void child.kill());
  const page = new URL(String((await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]))[0]));
  const startup = async (query) => (await fetch(new URL(`startup.json${query}`, page))).text();
  const pack = `pack/${page.searchParams.get('token')}/0`;
  expect(await startup('?token=guess')).toBe('{"version":1,"live":true}');
  expect(await startup(page.search)).toBe(`{"version":1,"live":true,"packs":[{"name":"red.zip","url":"${pack}"}]}`);
  expect(await filesAt(new URL(pack, page))).toEqual([STONE]);
});
