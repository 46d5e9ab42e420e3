import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { STEPS_VOX, squareGltf } from '@ashlar/testing';
import { describe, expect, test } from 'vitest';
import { enterWorkplace } from './in-process.ts';

const { path, write, run, runApart } = enterWorkplace();

const withBuffer = (uri) => squareGltf((json) => Object.assign(json.buffers[0], { uri }));
const BAD_FILES = {
  'empty.glb': '',
  'cut.glb': Buffer.concat([Buffer.from('glTF'), Buffer.from(Uint32Array.of(2, 5000).buffer)], 100),
  'cut.vox': STEPS_VOX.subarray(0, 50),
  'page.glb': '<!DOCTYPE html><html></html>',
  'lonely.gltf': withBuffer('gone.bin'),
  'cycle.gltf': squareGltf((json) => Object.assign(json.nodes[0], { name: '\x1b[2J\u202e', children: [0] })),
  'past.gltf': squareGltf((json) => Object.assign(json.accessors[0], { count: 99 })),
  'needy.gltf': squareGltf((json) => Object.assign(json, { extensionsRequired: ['X_\x1b]0;title\x07'] })),
};
for (const [name, content] of Object.entries(BAD_FILES)) write(name, content);
mkdirSync(path('folder'));
symlinkSync(path('square.gltf'), path('link.png'));

/** One short line, and so no stack, with nothing in it that a terminal would obey. */
async function expectFailure(line, status, message, how = run) {
  const result = await how(line);
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(result.stderr).toMatch(/^ashlar: [^\p{Cc}\u202e]{10,250}\n$/u);
  expect(existsSync(path('out.png'))).toBe(false);
}

describe('a bad file', () => {
  test.for([
    ['absent.glb', 'no such file'],
    ['folder', 'a folder'],
    ['empty.glb', 'is empty'],
    ['cut.glb', 'Download or export it again'],
    ['cut.vox', 'cut short: it has 50'],
    ['page.glb', 'HTML page'],
    ['lonely.gltf', 'gone.bin'],
    ['cycle.gltf', 'ancestor|cycle'],
    ['past.gltf', 'count of 99'],
    ['needy.gltf', 'X_'],
  ])('%s', ([file, cause]) => expectFailure(`render ${file} -o out.png`, 1, new RegExp(`${file}: .*(${cause})`)));

  test.for(['info', 'view'])('fails %s too', (command) => expectFailure(`${command} page.glb`, 1, /page.glb: .*HTML/));

  test('with a control character in its name', () => expectFailure(['info', 'a\x1b[2J\nb.glb'], 1, /b\.glb: /));

  test('that names a server is refused without a connection to it', async () => {
    let connections = 0;
    const server = createServer((socket) => socket.destroy(void connections++)).listen(0, '127.0.0.1');
    await once(server, 'listening');
    write('remote.gltf', withBuffer(`http://127.0.0.1:${server.address().port}/square.bin`));
    await expectFailure('render remote.gltf -o out.png', 1, /network/).finally(() => server.close());
    expect(connections).toBe(0);
  });
});

describe('a bad output', () => {
  test.for([
    ['nowhere/out.png', /nowhere does not exist/],
    ['folder', /is a folder/],
    ['out.jpg', /PNG only/],
    ['square.bin', /holds something else/],
    ['link.png', /would replace it/],
    ['my paint.png', /My Paint.PNG.*would replace it/],
  ])('%s', ([output, message]) => expectFailure(['render', 'square.gltf', '-o', output], 1, message));

  test('a failure leaves an older picture as it was', async () => {
    write('old.png', 'old');
    await expectFailure('render square.gltf -o old.png --size 16384x16384', 1, /16384x16384/, runApart);
    expect(readFileSync(path('old.png'), 'utf8')).toBe('old');
  });
});

test('bad usage has a status of its own', () =>
  expectFailure('render square.gltf -o out.png --sise 8x8', 2, /--sise.*--size/, runApart));
