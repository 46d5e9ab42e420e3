import { mkdir, mkdtemp, readFile, realpath, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import type { Browser, Page } from '@ashlar/testing';
import { decode } from 'fast-png';
import { build, preview } from 'vite';

export const ROOT: string = fileURLToPath(new URL('../../..', import.meta.url));
const LIBRARIES = { ashlar: ROOT, three: join(ROOT, 'bench/node_modules/three') };

const PAGE = `<!doctype html><link rel="icon" href="data:,">
<body style="margin: 0"><canvas width="64" height="64"></canvas><script type="module" src="main.ts"></script>`;
const PATIENCE_MS = 100_000;

/**
 * Bundles a page's code with Vite's defaults and opens it. Once its canvas shows something orange, this gives the
 * gzipped bytes of all that it has fetched, from a worker or on demand too.
 */
export async function fetchedBytes(browser: Browser, code: string): Promise<number> {
  const root = await realpath(await mkdtemp(join(tmpdir(), 'ashlar-bundle-')));
  try {
    await mkdir(join(root, 'node_modules'));
    for (const [name, folder] of Object.entries(LIBRARIES))
      await symlink(folder, join(root, 'node_modules', name), 'junction');
    await writeFile(join(root, 'index.html'), PAGE);
    await writeFile(join(root, 'main.ts'), code);
    await build({ root, configFile: false, logLevel: 'error' });
    const files = await Promise.all(
      [...(await fetchedPaths(browser, root))].map((path) => readFile(join(root, 'dist', path))),
    );
    return files.reduce((sum, file) => sum + gzipSync(file).length, 0);
  } finally {
    await rm(root, { recursive: true });
  }
}

async function fetchedPaths(browser: Browser, root: string): Promise<Set<string>> {
  const server = await preview({ root, configFile: false, appType: 'mpa', preview: { host: '127.0.0.1', port: 0 } });
  const paths = new Set<string>();
  server.httpServer.prependListener('request', ({ url }) => paths.add(url));
  const page = await browser.newPage();
  try {
    await page.goto(`${server.resolvedUrls?.local[0]}index.html`);
    const deadline = Date.now() + PATIENCE_MS;
    while (!(await showsOrange(page))) {
      if (Date.now() > deadline) throw new Error('The page drew no picture.');
      await setTimeout(250);
    }
    return paths;
  } finally {
    await page.close();
    await server.close();
  }
}

async function showsOrange(page: Page): Promise<boolean> {
  const [red, , blue] = decode(await page.screenshot({ clip: { x: 32, y: 32, width: 1, height: 1 } })).data;
  return red > blue + 30;
}
