import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { AshlarError } from '@ashlar/core';
import { unpackChromium } from './bundled-chromium.ts';
import { installedChromiums } from './installed-chromium.ts';

const MANIFEST = 'vk_swiftshader_icd.json';
const DRIVER = 'libvk_swiftshader.so';
const LOADER = 'libvulkan.so.1';

/** From dlfcn.h; Node does not list it. */
const RTLD_NODELETE = 0x1000;

/** Loads Chromium's software Vulkan driver into this process, and returns the path of the driver's manifest. */
export async function loadSwiftShader(): Promise<string> {
  for (const browser of installedChromiums()) {
    try {
      return loadFrom(dirname(browser));
    } catch {
      // Some distributions build the browser without it.
    }
  }
  return unpackChromium('swiftshader', ['swiftshader.tar.br'], loadFrom).catch((cause: Error) => {
    throw new AshlarError('no-webgpu', `There is no GPU and no software driver. ${cause.message}`, { cause });
  });
}

function loadFrom(folder: string): string {
  const manifest = join(folder, MANIFEST);
  if (!existsSync(manifest)) throw new Error(`${manifest} is missing`);
  preload(join(folder, DRIVER));
  // Dawn asks for the loader by its bare name, which a library that is already loaded satisfies. So the system needs
  // no loader of its own, and nobody has to set LD_LIBRARY_PATH before Node starts.
  preload(existsSync(join(folder, LOADER)) ? join(folder, LOADER) : LOADER);
  return manifest;
}

/** Node opens a library, sees that it is no addon, closes it and throws. RTLD_NODELETE makes the closing do nothing. */
function preload(library: string): void {
  try {
    process.dlopen({ exports: {} }, library, constants.dlopen.RTLD_NOW | RTLD_NODELETE);
  } catch (error) {
    if (!String(error).includes('did not self-register')) throw error;
  }
}
