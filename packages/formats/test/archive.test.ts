import { mkdir, mkdtemp, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strFromU8, strToU8, zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { findRoots, subtree, treeOfFiles } from '../src/archive/file-tree.ts';
import { openZip } from '../src/archive/zip.ts';
import { openPath } from '../src/node.ts';
import { isZip } from '../src/signature.ts';

const TEXT = 'stone '.repeat(100);
const sample = (level = 6) => zipSync({ 'a.txt': strToU8(TEXT) }, { level });
const directoryOf = (zip) => Buffer.from(zip).indexOf('PK\x01\x02');
const textOf = async (tree, path) => strFromU8(await tree.read(path));

function patched(field, value) {
  const zip = Buffer.from(sample());
  zip.writeUInt32LE(value, directoryOf(zip) + field);
  return zip;
}

/** The sample with every size and offset moved to the zip64 records. */
function asZip64() {
  const zip = Buffer.from(sample());
  const start = directoryOf(zip);
  const header = zip.subarray(start, -22);
  const extra = Buffer.alloc(28);
  extra.writeUInt32LE(1 | (24 << 16));
  for (const [i, field] of [24, 20, 42].entries()) {
    extra.writeUInt32LE(header.readUInt32LE(field), 4 + 8 * i);
    header.writeUInt32LE(0xffffffff, field);
  }
  header.writeUInt16LE(extra.length, 30);
  const ends = Buffer.alloc(56 + 20 + 22);
  const length = header.length + extra.length;
  const fields = { 0: 0x06064b50, 32: 1, 40: length, 48: start, 56: 0x07064b50, 64: start + length, 76: 0x06054b50 };
  for (const [at, value] of Object.entries(fields)) ends.writeUInt32LE(value, Number(at));
  return Buffer.concat([zip.subarray(0, start), header, extra, ends.fill(0xff, 84, 96)]);
}

test.each([
  ['deflated', sample()],
  ['stored', sample(0)],
  ['zip64', asZip64()],
  ['after a launcher script', Buffer.concat([strToU8('#!/bin/sh\n'), sample()])],
  ['as a Blob', new Blob([sample()])],
])('a zip is read: %s', async (_, zip) => {
  const tree = await openZip(zip);
  expect(tree.paths).toEqual(['a.txt']);
  expect(await textOf(tree, 'a.txt')).toBe(TEXT);
  expect(await tree.read('b.txt')).toBeUndefined();
});

test('a long entry is unpacked in slices, and stopped where it outgrows its size', async () => {
  const noise = Uint8Array.from({ length: 60_000 }, (_, at) => Math.imul(at * at, 0x9e3779b1) >>> 26);
  const zip = Buffer.from(zipSync({ a: noise }));
  expect(Buffer.compare(await (await openZip(zip)).read('a'), noise)).toBe(0);
  zip.writeUInt32LE(50_000, directoryOf(zip) + 24);
  await expect((await openZip(zip)).read('a')).rejects.toMatchObject({ code: 'bad-file' });
});

test('backslashes, litter and a top folder make no difference', async () => {
  const names = ['Pack\\assets\\a', './Pack/assets/b', '__MACOSX/Pack/assets/._a', 'Pack/.DS_Store', 'Pack/x/assets/c'];
  const files = names.map((name) => [name, strToU8(name)]);
  for (const tree of [await openZip(zipSync(Object.fromEntries(files))), treeOfFiles(files)]) {
    const roots = findRoots(tree, /(?<=^|\/)assets\//);
    expect(roots).toEqual(['Pack/', 'Pack/x/']);
    expect(subtree(tree, roots[0]).paths).toEqual(['assets/a', 'assets/b', 'x/assets/c']);
    expect(await textOf(subtree(tree, roots[0]), 'assets/a')).toBe(names[0]);
  }
});

test.each([
  ['cut', sample().subarray(0, 60), 'cut-file'],
  ['encrypted', patched(8, 1 | (8 << 16)), 'encrypted-file'],
  ['LZMA', patched(8, 14 << 16), 'unsupported-compression'],
  ['declaring 2 GiB', patched(24, 2 ** 31), 'too-large'],
  ['declaring more than it holds', patched(24, 601), 'bad-file'],
  ['holding more than it declares', patched(24, 599), 'bad-file'],
  ['pointing past its end', patched(42, 5000), 'bad-file'],
])('a bad zip is named: %s', async (_, zip, code) => {
  expect(isZip(zip)).toBe(true);
  await expect(openZip(zip).then((tree) => tree.read('a.txt'))).rejects.toMatchObject({ code });
});

test('no changed byte makes a zip fail with anything but an AshlarError', async () => {
  for (const zip of [sample(), asZip64()]) {
    for (let at = 0; at < zip.length; at++) {
      for (const value of [0, 0x7f, 0xff]) {
        const read = openZip(Uint8Array.from(zip).fill(value, at, at + 1)).then((tree) => tree.read('a.txt'));
        await read.catch((error) => expect(error.name, `${value} at ${at}`).toBe('AshlarError'));
      }
    }
  }
});

test('a folder is listed once, though a link leads back into it', async () => {
  const root = await mkdtemp(join(tmpdir(), 'ashlar-'));
  onTestFinished(() => rm(root, { recursive: true }));
  await mkdir(join(root, 'a'));
  await writeFile(join(root, 'a', 'b.txt'), TEXT);
  await symlink(root, join(root, 'a', 'loop'));
  const tree = treeOfFiles((await openPath(root)).files);
  expect(tree.paths).toEqual(['a/b.txt']);
  expect(await textOf(tree, 'a/b.txt')).toBe(TEXT);
});
