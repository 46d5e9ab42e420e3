import { execFile } from 'node:child_process';
import { cp, mkdir, mkdtemp, readFile, realpath, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { type Browser, launchChromium } from '@ashlar/testing';
import { build, createServer, preview } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';

const PACKAGE = fileURLToPath(new URL('..', import.meta.url));

/** A slab of 40x40, a block from a function on it, and after the first meshing a hole through it. */
const PROGRAM = `
  import { BlockRegistry, BlockWorld, cubeModel, WorldMesher } from '@ashlar/blocks';
  const world = new BlockWorld(new BlockRegistry());
  const cube = cubeModel();
  world.fill([-20, 0, -20], [19, 0, 19], world.registry.register('stone', { model: cube }));
  world.setBlock(0, 1, 0, world.registry.register('made', { model: (emitter) => cube.outputTo(emitter) }));
  const mesher = new WorldMesher(world, { workers: 2 });
  await mesher.done();
  const before = mesher.quads.quadCount;
  world.setBlock(-1, 0, -1, 'air');
  await mesher.done();
  console.log('quads', String(before), String(mesher.quads.quadCount));
`;
const OUTPUT = `quads ${2 * 1600 + 160 + 4} ${2 * 1600 + 160 + 4 + 2}`;

let app: string;
let browser: Browser;

// The packages are copied, as an install would: Vite treats a linked package differently.
beforeAll(async () => {
  app = await realpath(await mkdtemp(join(tmpdir(), 'ashlar-blocks-')));
  const installed = join(app, 'node_modules/@ashlar');
  const dependencies = new Map();
  for (const name of ['blocks', 'core', 'mesh', 'wgsl']) {
    const source = name === 'blocks' ? PACKAGE : await realpath(join(PACKAGE, 'node_modules/@ashlar', name));
    for (const entry of ['package.json', 'dist'])
      await cp(join(source, entry), join(installed, name, entry), { recursive: true });
    const manifest = JSON.parse(await readFile(join(source, 'package.json'), 'utf8'));
    for (const other of Object.keys(manifest.dependencies ?? {})) dependencies.set(other, source);
  }
  for (const [name, user] of dependencies) {
    if (name.startsWith('@ashlar/')) continue;
    await mkdir(dirname(join(app, 'node_modules', name)), { recursive: true });
    await symlink(await realpath(join(user, 'node_modules', name)), join(app, 'node_modules', name), 'junction');
  }
  await writeFile(join(app, 'package.json'), '{ "type": "module" }');
  await writeFile(join(app, 'main.js'), PROGRAM);
  await writeFile(
    join(app, 'index.html'),
    '<link rel="icon" href="data:,"><script type="module" src="main.js"></script>',
  );
  await build(config());
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  await rm(app, { recursive: true });
});

const config = () => ({
  root: app,
  logLevel: 'error',
  server: { host: '127.0.0.1', port: 0 },
  preview: { host: '127.0.0.1', port: 0 },
});

async function visit(server) {
  onTestFinished(() => server.close());
  const page = await browser.newPage();
  const warnings = [];
  const output = new Promise((resolve, reject) => {
    page.on('pageerror', reject);
    page.on('console', (message) => {
      if (message.type() === 'warn') warnings.push(message.text());
      if (message.text().startsWith('quads')) resolve(message.text());
    });
  });
  await page.goto(server.resolvedUrls.local[0]);
  const result = { output: await output, warnings, workers: page.workers().length };
  await page.close();
  return result;
}

test('in Node, busy workers keep the process alive and idle ones do not', async () => {
  const program = `${PROGRAM}; console.log('workers', String(process.report.getReport().workers.length));`;
  const run = promisify(execFile)(process.execPath, ['--input-type=module', '-e', program], {
    cwd: app,
    timeout: 60_000,
  });
  expect(await run).toEqual({ stdout: `${OUTPUT}\nworkers 2\n`, stderr: '' });
});

test("workers run in Chromium from Vite's development server", async () => {
  const server = await (await createServer(config())).listen();
  expect(await visit(server)).toEqual({ output: OUTPUT, warnings: [], workers: 2 });
});

test("workers run in Chromium from Vite's build", async () => {
  expect(await visit(await preview(config()))).toEqual({ output: OUTPUT, warnings: [], workers: 2 });
});

test('where a page may not start workers, it warns once and meshes by itself', async () => {
  const strict = config();
  strict.preview.headers = { 'Content-Security-Policy': "worker-src 'none'" };
  expect(await visit(await preview(strict))).toMatchObject({
    output: OUTPUT,
    warnings: [expect.stringContaining('a worker failed')],
  });
});
