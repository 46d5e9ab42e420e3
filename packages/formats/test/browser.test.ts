import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deflateSync, gzipSync } from 'node:zlib';
import { type Browser, launchChromium, type Page } from '@ashlar/testing';
import { zipSync } from 'fflate';
import { build, createServer, type PreviewServer, preview, type ViteDevServer } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { chunkWith, mixture, region, sponge } from './support/block-files.ts';
import { GltfBuilder, read } from './support/gltf-builder.ts';
import { nbt } from './support/nbt-writer.ts';
import { SAMPLES } from './support/samples.ts';

const LOOPBACK = { host: '127.0.0.1', port: 0 };
const DECODERS = ['draco', 'meshopt', 'png', 'jpeg', 'webp'];

let browser: Browser;
let scratch: string;
/** Only where to put things: nothing here tells Vite how to treat the package. */
const places = () => ({
  root: fileURLToPath(new URL('browser', import.meta.url)),
  cacheDir: join(scratch, 'cache'),
  build: { outDir: join(scratch, 'dist') },
  server: LOOPBACK,
  preview: LOOPBACK,
  configFile: false,
  logLevel: 'error',
});

beforeAll(async () => {
  scratch = await mkdtemp(join(tmpdir(), 'ashlar-test-'));
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  await rm(scratch, { recursive: true });
});

describe.each([
  ['the dev server', async () => (await createServer(places())).listen()],
  ['a build', () => build(places()).then(() => preview(places()))],
])('in Chromium, through %s of plain Vite', (_, serve) => {
  let server: ViteDevServer | PreviewServer;
  let page: Page;
  const requests = [];
  const readIn = (place, bytes) => page.evaluate((...given) => readAsJson(...given), place, [...bytes]);

  beforeAll(async () => {
    server = await serve();
    page = await browser.newPage();
    page.on('request', (request) => requests.push(request.url()));
    await page.goto(server.resolvedUrls.local[0]);
  });

  afterAll(async () => {
    await page?.close();
    await server?.close();
  });

  test('each decoder loads with the first file that needs it', async () => {
    const loaded = () => DECODERS.filter((name) => requests.some((url) => new RegExp(`/${name}[.-][^/]*$`).test(url)));
    await readIn('page', SAMPLES.plain);
    for (const [index, name] of DECODERS.entries()) {
      expect(loaded()).toEqual(DECODERS.slice(0, index));
      await readIn('page', SAMPLES[name]);
    }
    expect(loaded()).toEqual(DECODERS);
  });

  test.each(['page', 'worker'])('a %s reads the same values as Node', async (place) => {
    const nodes = Array.from({ length: 500 }, (_, i) => (i < 499 ? { children: [i + 1] } : { mesh: 0 }));
    const deepest = new GltfBuilder().edit((json) => Object.assign(json, { nodes })).glb();
    const zipped = zipSync({ 'a.glb': SAMPLES.plain });
    for (const [name, bytes] of Object.entries({ ...SAMPLES, deepest, zipped })) {
      expect(await readIn(place, bytes), name).toBe(JSON.stringify(await read(bytes)));
    }
  });

  test("Minecraft's files inflate, or fail, as they do in Node", async () => {
    // More than a stream hands over before it meets the padding.
    const LONG = { unused: new Uint8Array(300_000) };
    const raw = nbt({ ...LONG, ...sponge(2, [4, 4, 4], mixture(5, 64)) });
    const schematic = gzipSync(raw);
    const inTwoMembers = Buffer.concat([gzipSync(raw.subarray(0, 99)), gzipSync(raw.subarray(99))]);
    const padded = {
      root: { xPos: 2 },
      packed: Buffer.concat([deflateSync(nbt({ ...LONG, ...chunkWith('b', 2, 0) })), Buffer.alloc(9)]),
    };
    const chunks = region([chunkWith('a', 0, 0), padded, { root: { xPos: 1 }, packed: Buffer.from('not zlib') }]);
    for (const bytes of [schematic, Buffer.concat([schematic, Buffer.alloc(9)]), inTwoMembers, chunks]) {
      expect(await readIn('worker', bytes)).toBe(JSON.stringify(await read(bytes)));
    }
    await expect(readIn('worker', schematic.subarray(0, -20))).rejects.toThrow('cut short');
  });
});
