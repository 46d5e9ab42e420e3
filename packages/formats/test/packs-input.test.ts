import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { readPack } from '@ashlar/formats';
import { openPath } from '@ashlar/formats/node';
import fc from 'fast-check';
import { encode } from 'fast-png';
import { zipSync } from 'fflate';
import { describe, expect, onTestFinished, test } from 'vitest';
import { activeOverlays } from '../src/packs/files/overlays.ts';
import { bytesOf, dress, packFiles, packOf, png } from './support/packs.ts';

const [STATE, MODEL, TEXTURE] = ['mod:blockstates/b.json', 'mod:models/block/m.json', 'mod:textures/block/t.png'];
const ELEMENT = {
  from: [0, 0, 0],
  to: [16, 8, 16],
  rotation: { origin: [8, 8, 8], axis: 'y', angle: 0, rescale: true },
  faces: { up: { texture: '#a', uv: [0, 0, 16, 16], rotation: 90, cullface: 'up', tintindex: 0 } },
};
const FILES = {
  '/pack.mcmeta': { pack: { pack_format: 34 }, overlays: { entries: [{ directory: 'o', formats: [1, 2] }] } },
  [STATE]: {
    multipart: [{ when: { OR: [{ a: '!1' }] }, apply: [{ model: 'mod:block/m', y: 90, uvlock: true, weight: 2 }] }],
  },
  [MODEL]: { parent: 'block/block', textures: { a: '#b', b: 'mod:block/t' }, elements: [ELEMENT] },
  [TEXTURE]: png([70, 70, 70, 255], 2, 4),
  [`${TEXTURE}.mcmeta`]: { animation: { frametime: 2, interpolate: true, frames: [0, { index: 1, time: 2 }] } },
};
const zipOf = (entries) => zipSync(Object.fromEntries(entries));

async function outcome(pack) {
  const { look, blocks } = await dress(await pack);
  const { quads } = await look('mod:b');
  return { quads: quads.length, texel: String(quads[0]?.sprite.frames[0].data.slice(0, 4)), warnings: blocks.warnings };
}
const SOUND = { quads: 1, texel: '70,70,70,255', warnings: [] };

describe('a pack as people save it', () => {
  test('zipped in a top folder, with backslashes and litter', async () => {
    const entries = packFiles(FILES).flatMap(([path, bytes]) => [
      [`My Pack/${path}`.replaceAll('/', '\\'), bytes],
      [`__MACOSX/My Pack/${path}`, bytesOf('litter')],
    ]);
    expect(await outcome(readPack({ name: 'p.zip', bytes: new Blob([zipOf(entries)]) }))).toEqual(SOUND);
  });

  test('zipped in a top folder that is named assets', async () => {
    const entries = packFiles(FILES).map(([path, bytes]) => [`assets/${path}`, bytes]);
    expect(await outcome(readPack({ name: 'p.zip', bytes: zipOf(entries) }))).toEqual(SOUND);
  });

  test('zipped with wrong checksums, to keep people from unpacking it', async () => {
    const bytes = Buffer.from(zipOf(packFiles(FILES)));
    bytes[bytes.lastIndexOf('PK\x01\x02') + 16] ^= 1;
    expect(await outcome(readPack({ name: 'p.zip', bytes }))).toEqual(SOUND);
  });

  test('as a folder on disk', async () => {
    const root = await mkdtemp(join(tmpdir(), 'ashlar-'));
    onTestFinished(() => rm(root, { recursive: true }));
    for (const [path, bytes] of packFiles(FILES)) {
      await mkdir(dirname(join(root, path)), { recursive: true });
      await writeFile(join(root, path), bytes);
    }
    expect(await outcome(readPack(await openPath(root)))).toEqual(SOUND);
  });

  const text = JSON.stringify(FILES[MODEL], null, 1);
  const [width, height] = [2, 4];
  test.each([
    ['a byte-order mark and CRLF', { [MODEL]: `\ufeff${text.replaceAll('\n', '\r\n')}` }],
    ['UTF-16', { [MODEL]: Buffer.from(`\ufeff${text}`, 'utf16le') }],
    ['comments and a trailing comma', { [MODEL]: `// by me\n${text.slice(0, -1)}, "url": "a//b", /* end */ }` }],
    ['a Ctrl-Z at its end', { [MODEL]: `${text}\r\n\x1a` }],
    ['quoted numbers', { [MODEL]: text.replace(/\d+/g, '"$&"') }],
    ['a grey PNG', { [TEXTURE]: encode({ width, height, channels: 1, data: new Uint8Array(8).fill(70) }) }],
    [
      'an indexed PNG',
      { [TEXTURE]: encode({ width, height, channels: 1, palette: [[70, 70, 70]], data: new Uint8Array(8) }) },
    ],
  ])('with %s', async (_, changed) => {
    expect(await outcome(packOf({ ...FILES, ...changed }))).toEqual(SOUND);
  });

  test.each([
    [{ pack_format: 20 }, 1],
    [{ pack_format: 15, supported_formats: { min_inclusive: 15, max_inclusive: 40 } }, 2],
    [{ min_format: 15, max_format: [9999, 0] }, 2],
    [{ pack_format: '20' }, 1],
    [{ supported_formats: [15, 2 ** 31 - 1] }, 2],
    [{ pack_format: 15 }, 70],
  ])('with the overlays that suit %j', async (pack, grey) => {
    const entries = [
      { directory: 'one', formats: [18, 25] },
      { directory: 'two', min_format: [26, 1], max_format: 999 },
    ];
    const overlay = (name, value) => ({
      [`/${name}/assets/mod/textures/block/t.png`]: png([value, value, value, 255]),
    });
    const files = {
      ...FILES,
      '/pack.mcmeta': { pack, overlays: { entries } },
      ...overlay('one', 1),
      ...overlay('two', 2),
    };
    expect((await outcome(packOf(files))).texel).toBe(`${grey},${grey},${grey},255`);
  });
});

test('an overlay that a later one has replaced is left out, though its formats are past 99', () => {
  const entries = [
    { directory: 'new', min_format: 104, max_format: 999 },
    { directory: 'old', min_format: 80, max_format: 103 },
  ];
  expect(activeOverlays({ pack: { max_format: 110 }, overlays: { entries } })).toEqual(['new']);
});

test('a key in place of a list of keys is refused', async () => {
  await expect((await dress()).blocks.register('stone')).rejects.toMatchObject({ code: 'bad-block' });
});

test.each([
  ['an empty file', new Uint8Array(0), 'cut-file', /empty/],
  ['a cut zip', zipOf(packFiles(FILES)).subarray(0, 300), 'cut-file', /cut short/],
  ['a web page', bytesOf('<!doctype html>'), 'unknown-format', /HTML/],
  ['a picture', FILES[TEXTURE], 'unknown-format', /not a zip/],
  ['a Bedrock pack', zipOf([['textures/blocks/a.png', FILES[TEXTURE]]]), 'not-a-pack', /Bedrock/],
  ['a zip of packs', zipOf([['a.zip', bytesOf('')]]), 'not-a-pack', /other zips/],
  ['a path', 'pack.zip', 'bad-source', /Uint8Array/],
])('%s is refused by name', async (_, bytes, code, message) => {
  await expect(readPack({ name: 'p', bytes })).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
});

describe('a damaged file', () => {
  const nested = (depth) => (depth === 0 ? { a: '1' } : { OR: [nested(depth - 1)] });
  const huge = Buffer.from(FILES[TEXTURE]).fill(Buffer.from([0, 0, 0x40, 0]), 16, 24);

  test.each([
    [MODEL, '{"elements": [', /m\.json" in "top" was skipped\. It is not valid JSON/],
    [MODEL, '/* by\nme */ {"a": [1,],\n/**/ "b": 2 "c": 3}', /not valid JSON: .* at line 3, column 13\.$/],
    [MODEL, { elements: [{ ...ELEMENT, to: [1, 2, 'x'] }] }, /m\.json.*elements\[0\]\.to\[2\] is "x"/],
    [STATE, { variants: { '': { model: 'm', y: 45 } } }, /b\.json.*multiple of 90/],
    [STATE, { multipart: [{ when: nested(40), apply: { model: 'm' } }] }, /b\.json.*nested more than 32/],
    [TEXTURE, FILES[TEXTURE].subarray(0, 45), /t\.png" in "top" was skipped/],
    [TEXTURE, huge, /t\.png.*268,435,456 pixels/],
    ['/pack.mcmeta', { ...FILES['/pack.mcmeta'], pack: { pack_format: 'new' } }, /pack\.pack_format is "new"/],
    ['/pack.mcmeta', '[', /pack\.mcmeta" in "top"/],
  ])('gives way to the pack below, with a warning: %s %#', async (path, content, warning) => {
    const top = await packOf({ 'mod:unused.json': '', [path]: content }, 'top');
    expect(await outcome([FILES, top])).toEqual({ ...SOUND, warnings: [expect.stringMatching(warning)] });
  });

  const chain = Object.fromEntries(
    Array.from({ length: 70 }, (_, at) => [`models/block/${at}.json`, { parent: `block/${at + 1}` }]),
  );
  test.each([
    [{ parent: 'mod:block/m' }, /"mod:block\/m" was skipped\. Its parents lead back/],
    [{ parent: 'block/0' }, /parents are more than 64/],
    [{ parent: 'other:block/p' }, /Models are missing.*"other:block\/p"/],
    [{ parent: 'block/cube_all', textures: { all: '#x', x: '#all' } }, /Textures are missing.*"#/],
    [{ parent: 'block/cube_all', textures: { all: 'mod:block/none' } }, /Textures are missing.*"mod:block\/none"/],
  ])('leaves a plain cube: %j', async (model, warning) => {
    const { quads, warnings } = await outcome(packOf({ ...FILES, ...chain, [MODEL]: model }));
    expect([quads, warnings]).toEqual([6, [expect.stringMatching(warning)]]);
  });
});

test('no value in any field of any file makes it throw', async () => {
  const places = (value, path) => [
    path,
    ...Object.entries(Object(value) === value ? value : {}).flatMap(([key, inner]) => places(inner, [...path, key])),
  ];
  const { [TEXTURE]: texture, ...json } = FILES;
  const values = [
    undefined,
    null,
    true,
    -1,
    0,
    0.5,
    90,
    1e6,
    1e300,
    '',
    '#',
    '#a',
    ':',
    '__proto__',
    'constructor',
    [],
    [[]],
    {},
  ];
  const change = fc.tuple(fc.constantFrom(...places(json, []).slice(1)), fc.constantFrom(...values));
  const property = fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 3 }), async (changes) => {
    const files = structuredClone(json);
    for (const [path, value] of changes) {
      const holder = path.slice(0, -1).reduce((inner, key) => inner?.[key], files);
      if (Object(holder) === holder) holder[path.at(-1)] = structuredClone(value);
    }
    const { warnings } = await outcome(packOf({ ...files, [TEXTURE]: texture }));
    expect(warnings.join()).not.toMatch(/is not a function|is not iterable|Cannot read/);
  });
  await fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 400),
  });
});

test('only the files that a state needs are read, each once', async () => {
  const read = [];
  const watched = ([path, bytes]) => [
    path,
    Object.assign(new Blob([bytes]), { slice: () => read.push(path) && new Blob([bytes]) }),
  ];
  const files = packFiles({ ...FILES, 'textures/block/stone.png': FILES[TEXTURE] }).map(watched);
  const { blocks } = await dress(await readPack({ name: 'p', files }));
  await blocks.register(['mod:b[a=2]', 'mod:b[a=3]']);
  expect(read.sort()).toEqual(
    packFiles(FILES)
      .map(([path]) => path)
      .sort(),
  );
});

test('registering many states gives the thread back, and can be cancelled', async () => {
  const { blocks, registry } = await dress();
  const keys = Array.from({ length: 60_000 }, (_, at) => `stone[n=${at}]`);
  const stop = new AbortController();
  const onProgress = () => setTimeout(() => stop.abort(new Error('Enough')));
  await expect(blocks.register(keys, { signal: stop.signal, onProgress })).rejects.toThrow('Enough');
  expect(registry.states.length).toBeLessThan(keys.length);
});
