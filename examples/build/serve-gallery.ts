import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, preview } from 'vite';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

export interface ServedGallery {
  readonly url: string;
  close(): Promise<void>;
}

/** Bundles the gallery into a scratch folder, and serves that on loopback under a sub-path. */
export async function serveGallery(): Promise<ServedGallery> {
  const outDir = mkdtempSync(join(tmpdir(), 'ashlar-gallery-'));
  const config = { root: ROOT, logLevel: 'error', build: { outDir, minify: false } } as const;
  await build(config);
  const base = '/some/where/';
  const server = await preview({ ...config, base, appType: 'mpa', preview: { host: '127.0.0.1', port: 0 } });
  return {
    url: String(server.resolvedUrls?.local[0]),
    async close() {
      await server.close();
      rmSync(outDir, { recursive: true });
    },
  };
}
