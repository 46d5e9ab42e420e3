import { cp, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build, createLogger, createServer, preview } from 'vite';
import { writeFiles } from './strangers.ts';

const PAGE = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="./main.js"></script>';

/** Puts app/ into a project, with `prefix` for `@ashlar/`. It imports `entries` too, so that all of them are bundled. */
export async function writeApp(root, prefix, entries) {
  await cp(join(import.meta.dirname, 'app'), root, { recursive: true });
  const all = entries.map(({ name }) => `await import('@ashlar/${name}')`);
  const main = `${await readFile(join(root, 'main.js'), 'utf8')}\nglobalThis.entries = async () => [${all}].map((entry) => typeof entry);`;
  await writeFiles(root, { 'index.html': PAGE, 'main.js': main.replaceAll('@ashlar/', prefix) });
}

/** Opens a project under Vite's defaults. Gives its results, the workers that it started, and all complaints. */
export async function runApp(browser, root, mode) {
  const problems = [];
  const customLogger = { ...createLogger('silent'), error: (message) => problems.push(message) };
  const config = { root, configFile: false, logLevel: 'silent', customLogger };
  const address = { host: '127.0.0.1', port: 0 };
  if (mode === 'built') await build(config);
  const server = await (mode === 'built'
    ? preview({ ...config, preview: address })
    : createServer({ ...config, server: address }).then((created) => created.listen()));
  const page = await browser.newPage();
  const workers = [];
  page.on('workercreated', (worker) => workers.push(worker.url()));
  page.on('pageerror', (error) => problems.push(String(error)));
  page.on('console', (message) => /^(error|warn)$/.test(message.type()) && problems.push(message.text()));
  try {
    await page.goto(server.resolvedUrls.local[0], { timeout: 0 });
    const results = await page.evaluate('entries().then(() => results)').catch((error) => String(error));
    return { results, workers, problems };
  } finally {
    await page.close();
    await server.close();
  }
}
