import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Browser, launchChromium } from '@ashlar/testing';
import { build, type InlineConfig, type Plugin, preview } from 'vite';
import { ASSET_ROUTE } from '../page/asset-url.ts';
import type { Tasks } from '../page/main.ts';
import { readAsset } from './assets.ts';

/** Runs one of the page's tasks in a tab of its own. Any error in the tab fails it. */
export type RunTask = <Name extends keyof Tasks>(
  name: Name,
  ...values: Parameters<Tasks[Name]>
) => Promise<Awaited<ReturnType<Tasks[Name]>>>;

/** Isolation gives `performance.now()` its finest steps. */
const HEADERS = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

/** Chrome reports a failed WebGL or WebGPU call only as a warning. */
const GPU_FAULT = /GL_INVALID|INVALID_(OPERATION|VALUE|ENUM)|GL_OUT_OF_MEMORY|While (calling|validating|encoding)/;

const ASSET_SERVER: Plugin = {
  name: 'bench-assets',
  configurePreviewServer({ middlewares }) {
    middlewares.use(ASSET_ROUTE, async ({ url = '' }, response) => {
      try {
        response.end(await readAsset(decodeURIComponent(url.slice(1))));
      } catch (error) {
        response.writeHead(404, { 'Content-Type': 'text/plain' }).end((error as Error).message);
      }
    });
  },
};

/** Bundles the page from the packages as last built, and serves it on loopback to a headless Chrome while `use` runs. */
export async function withBenchPage<Result>(use: (run: RunTask, browser: string) => Promise<Result>): Promise<Result> {
  const outDir = await mkdtemp(join(tmpdir(), 'ashlar-bench-'));
  const endings: (() => Promise<void>)[] = [() => rm(outDir, { recursive: true })];
  const config: InlineConfig = {
    root: fileURLToPath(new URL('../page', import.meta.url)),
    configFile: false,
    logLevel: 'error',
    plugins: [ASSET_SERVER],
    build: { outDir, minify: false, reportCompressedSize: false },
    preview: { host: '127.0.0.1', port: 0, headers: HEADERS },
  };
  try {
    await build(config);
    const server = await preview(config);
    endings.push(() => server.close());
    const browser = await launchChromium();
    endings.push(() => browser.close());
    const url = server.resolvedUrls?.local[0] ?? '';
    const run = (name: string, ...values: unknown[]): Promise<unknown> => runInTab(browser, url, name, values);
    return await use(run as RunTask, await browser.version());
  } finally {
    for (const end of endings.reverse()) await end();
  }
}

async function runInTab(browser: Browser, url: string, name: string, values: unknown[]): Promise<unknown> {
  const tab = await browser.newPage();
  const faults = new Set<string>();
  tab.on('pageerror', (error) => faults.add(String(error)));
  tab.on('console', (message) => {
    if (message.type() === 'error' || GPU_FAULT.test(message.text())) faults.add(message.text());
  });
  try {
    await tab.goto(url);
    const result = await tab.evaluate(`tasks.${name}(...${JSON.stringify(values)})`);
    if (faults.size > 0) throw new Error(`The page reported errors:\n${[...faults].join('\n')}`);
    return result;
  } finally {
    await tab.close();
  }
}
