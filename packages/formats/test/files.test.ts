import { execFileSync } from 'node:child_process';
import { mkdir, mkdtemp, rm, symlink, truncate, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readModel } from '@ashlar/formats';
import { openPath } from '@ashlar/formats/node';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { GltfBuilder, read, TRIANGLE } from './support/gltf-builder.ts';

const builder = new GltfBuilder().edit((json) => Object.assign(json.nodes[0], { name: 'Würfel' }));
const expectTriangle = ({ nodes }) =>
  expect([nodes[0].name, ...nodes[0].parts[0].geometry.positions]).toEqual(['Würfel', ...TRIANGLE]);

describe('however it was saved', () => {
  const text = builder.text();
  const lenient = {
    asset: { version: '2.1' },
    materials: null,
    bufferViews: [{ buffer: 0, byteLength: 36, byteStride: 0 }],
  };

  test.each([
    ['with a byte-order mark', `\ufeff${text}`],
    ['as UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['as big-endian UTF-16 with no mark', Buffer.from(text, 'utf16le').swap16()],
    ['as Windows-1252', Buffer.from(text, 'latin1')],
    [
      'with a stray byte',
      Buffer.concat([Buffer.from('{"extras":"é'), Buffer.from([0xe9]), Buffer.from(`",${text.slice(1)}`)]),
    ],
    ['with blank lines and Ctrl-Z', `\r\n\r\n${text}\r\n\x1a`],
    ['with nulls, a stride of 0 and a later minor version', JSON.stringify({ ...JSON.parse(text), ...lenient })],
    ['with a percent-encoded data URI', builder.text(`data:,${builder.binary.toString('hex').replace(/../g, '%$&')}`)],
    ['as a .glb padded with zeros', builder.glb('\0')],
    ['as a .glb with bytes after its end', Buffer.concat([builder.glb(), Buffer.from('\r\n')])],
  ])('%s', async (_, content) => expectTriangle(await read(content)));
});

describe('URIs', () => {
  test.each([
    ['my%20w%C3%BCrfel.bin', 'my würfel.bin'],
    ['my würfel.bin', 'my würfel.bin'],
    ['100%.bin', '100%.bin'],
    ['a%20b.bin', 'a%20b.bin'],
    ['part #1.bin', 'part #1.bin'],
    ['a.bin?v=2', 'a.bin'],
    ['metadata:1.bin', './metadata:1.bin'],
    ['..\\data\\a.bin', '../data/a.bin'],
    ['C:\\Users\\me\\a.bin', 'a.bin'],
    ['file:///C:/My%20Models/a.bin', 'a.bin'],
    ['/home/me/a.bin', 'a.bin'],
  ])('%s finds %s', async (uri, path) => expectTriangle(await read(builder.text(uri), { [path]: builder.binary })));

  test.each([
    'http://host.invalid/a',
    'HTTPS://host.invalid/a',
    'http:host.invalid/a',
    ' ht\ntp://host.invalid/a',
    'ftp://host.invalid/a',
    '//host.invalid/a',
    '\\\\host.invalid\\share\\a',
    '%2F%2Fhost.invalid/a',
    'file://host.invalid/a',
    'file:////host.invalid/a',
  ])('%j is refused, and never asked for', async (uri) => {
    const readResource = vi.fn();
    const fetch = vi.spyOn(globalThis, 'fetch').mockRejectedValue(new Error('No fetching.'));
    for (const bytes of [Buffer.from(builder.text(uri)), new GltfBuilder().baseColor(uri).glb()]) {
      await expect(readModel({ name: 'a', bytes, readResource })).rejects.toMatchObject({ code: 'remote-resource' });
    }
    expect([readResource.mock.calls, fetch.mock.calls]).toEqual([[], []]);
    fetch.mockRestore();
  });
});

describe('openPath', () => {
  let root: string;
  const write = async (path, content) => {
    await mkdir(dirname(join(root, path)), { recursive: true });
    await writeFile(join(root, path), content);
    return join(root, path);
  };
  const readWith = async (uri) => readModel(await openPath(await write('models/a.gltf', builder.text(uri))));
  const refusal = (code, words) => ({ code, message: expect.stringContaining(words) });

  beforeEach(async () => {
    root = await mkdtemp(join(tmpdir(), 'ashlar-test-'));
  });
  afterEach(() => rm(root, { recursive: true }));

  test('takes a path or a file URL, and goes by content', async () => {
    const source = await openPath(pathToFileURL(await write('a b.txt', builder.glb())));
    expect(source.name).toBe('a b.txt');
    expectTriangle(await readModel(source));
  });

  test.each([
    ['data', 'models/data'],
    ['../shared/a.bin', 'shared/a.bin'],
    ['Data\\A.BIN', 'models/data/a.bin'],
    ['w\u00fcrfel.bin', 'models/wu\u0308rfel.bin'],
  ])('%s finds %s', async (uri, path) => {
    await write(path, builder.binary);
    expectTriangle(await readWith(uri));
  });

  test.each(['../notes.txt', 'sub/../../notes.txt', '%2E%2E%2Fnotes.txt'])('%s is out of bounds', async (uri) => {
    await write('notes.txt', builder.binary);
    await expect(readWith(uri)).rejects.toMatchObject(refusal('missing-resource', "Outside the model's folder"));
  });

  test('says what is wrong with the file itself', async () => {
    await expect(openPath(join(root, 'none.glb'))).rejects.toMatchObject(refusal('missing-file', 'no such file'));
    await mkdir(join(root, 'models/a.bin'), { recursive: true });
    await expect(readWith('a.bin')).rejects.toMatchObject(refusal('missing-resource', 'a folder'));
    await truncate(await write('huge.glb', ''), 2 ** 31);
    await expect(openPath(join(root, 'huge.glb'))).rejects.toMatchObject(refusal('too-large', '2,147,483,648'));
  });

  test.skipIf(process.platform === 'win32')('does not wait on a pipe, even behind a link', async () => {
    execFileSync('mkfifo', [join(root, 'pipe.bin')]);
    await symlink(join(root, 'pipe.bin'), join(root, 'link.bin'));
    await expect(openPath(join(root, 'pipe.bin'))).rejects.toMatchObject(refusal('unreadable-file', 'pipe'));
    await expect(readWith('../link.bin')).rejects.toMatchObject(refusal('missing-resource', 'pipe'));
  });
});
