import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { hasUsableGpu, installedChromiums, unpackChromium } from '@ashlar/headless/internal';
import type { Browser, LaunchOptions } from 'puppeteer-core';

const FLAGS = [
  '--enable-unsafe-webgpu',
  // Without this, Chromium rounds timestamp queries to 0.1 ms and hides the adapter's name.
  '--enable-webgpu-developer-features',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Headless Chromium leaves a Linux GPU unused unless told to reach it through Vulkan. */
const GPU_FLAGS =
  process.platform === 'linux'
    ? ['--enable-gpu', '--use-angle=vulkan', '--enable-features=Vulkan', '--disable-vulkan-surface']
    : ['--enable-gpu'];

/** With only the adapter on SwiftShader and not the compositor, drawing to a canvas destroys the device. */
const SOFTWARE_FLAGS = [
  '--use-webgpu-adapter=swiftshader',
  '--use-angle=swiftshader',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--enable-unsafe-swiftshader',
];

/** The browser, its software drivers, the libraries that a bare server lacks, and one font. */
const BUNDLED_ARCHIVES = ['chromium.br', 'swiftshader.tar.br', 'al2023.tar.br', 'fonts.tar.br'];

const FONT_CONFIG = fileURLToPath(new URL('../fonts.conf', import.meta.url));

/** A software adapter can spend minutes inside one `page.evaluate`. */
const PROTOCOL_TIMEOUT_MS = 600_000;

/**
 * A headless Chromium with WebGPU and WebGL, on a real GPU where there is one. It is `CHROME_PATH`, else an installed
 * one, else the one from npm. WebGPU needs a secure context, so serve pages from loopback.
 *
 * @example
 * const browser = await launchChromium();
 * const page = await browser.newPage();
 * await page.goto('http://127.0.0.1:5173');
 * await browser.close();
 */
export async function launchChromium(): Promise<Browser> {
  const chosen = process.env.CHROME_PATH;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROME_PATH names ${chosen}, which does not exist.`);
  const [installed] = installedChromiums();
  if (installed) return start({ executablePath: chosen || installed });
  return unpackChromium('chromium', BUNDLED_ARCHIVES, (folder) =>
    start({
      executablePath: join(folder, 'chromium'),
      headless: 'shell',
      env: {
        ...process.env,
        LD_LIBRARY_PATH: join(folder, 'lib'),
        FONTCONFIG_FILE: FONT_CONFIG,
        XDG_DATA_HOME: folder,
      },
    }),
  );
}

async function start(options: LaunchOptions): Promise<Browser> {
  const args = [...FLAGS, ...((await hasUsableGpu()) ? GPU_FLAGS : SOFTWARE_FLAGS)];
  // Chromium refuses to run its sandbox as root.
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  // Most tests that import this package want only its files, and Puppeteer takes half a second to load.
  const { launch } = await import('puppeteer-core');
  return launch({ ...options, args, protocolTimeout: PROTOCOL_TIMEOUT_MS });
}
