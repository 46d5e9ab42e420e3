import { chmod, mkdir, mkdtemp, readdir, rm, stat, truncate, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { unpackChromium } from '../src/bundled-chromium.ts';

// This file's process is a server with no GPU and no browser.
vi.mock('../src/installed-chromium.ts', () => ({ installedChromiums: () => [] }));
vi.mock('../src/system-gpu.ts', () => ({ hasUsableGpu: async () => false }));

const unpack = (use = (folder: string) => folder) => unpackChromium('swiftshader', ['swiftshader.tar.br'], use);
const driverIn = (folder: string) => join(folder, 'libvk_swiftshader.so');

describe.runIf(process.platform === 'linux' && process.arch === 'x64')('the driver from npm', () => {
  let root: string;
  let userCache: string;
  let sharedCache: string;

  beforeEach(async () => {
    root = await mkdtemp(join(tmpdir(), 'ashlar-test-'));
    [userCache, sharedCache] = [join(root, 'home/.cache/ashlar'), join(root, `ashlar-${process.getuid?.()}`)];
    vi.stubEnv('HOME', join(root, 'home'));
    vi.stubEnv('TMPDIR', root);
    vi.stubEnv('XDG_CACHE_HOME', undefined);
  });

  afterEach(async () => {
    vi.unstubAllEnvs();
    await rm(root, { recursive: true });
  });

  test('gives a device', async () => {
    const { createDevice } = await import('../src/index.ts');
    expect((await createDevice()).adapterInfo.architecture).toBe('swiftshader');
    expect(await readdir(userCache)).toEqual([expect.stringMatching(/^swiftshader-/)]);
  });

  test('is unpacked once', async () => {
    const first = await stat(driverIn(await unpack()));
    expect((await stat(driverIn(await unpack()))).ino).toBe(first.ino);
  });

  test('is whole for each of several callers that race, and no draft is left', async () => {
    const sizes = await Promise.all([1, 2, 3, 4].map(async () => (await stat(driverIn(await unpack()))).size));
    expect(new Set(sizes).size).toBe(1);
    const folder = await unpack();
    expect(folder).toContain(userCache);
    expect((await readdir(folder)).filter((name) => !/\.(so|so\.1|json)$/.test(name))).toEqual([]);
  });

  test.each([
    ['removed', rm],
    ['cut short', truncate],
  ])('is repaired when a file was %s', async (_, damage) => {
    const driver = driverIn(await unpack());
    const { size } = await stat(driver);
    await damage(driver);
    await unpack();
    expect((await stat(driver)).size).toBe(size);
  });

  test('goes to XDG_CACHE_HOME where that is set', async () => {
    vi.stubEnv('XDG_CACHE_HOME', join(root, 'chosen'));
    expect(await unpack()).toContain(join(root, 'chosen/ashlar'));
  });

  test('goes to the temporary folder when HOME cannot be written', async () => {
    await writeFile(join(root, 'home'), '');
    expect(await unpack()).toContain(sharedCache);
  });

  test('stays out of a folder that others can write to', async () => {
    await writeFile(join(root, 'home'), '');
    await mkdir(sharedCache);
    await chmod(sharedCache, 0o777);
    expect(await unpack()).toContain(join(root, 'ashlar-once-'));
    expect(await readdir(sharedCache)).toEqual([]);
  });

  test('says what to do when it runs from no folder', async () => {
    const refuse = () => {
      throw new Error('failed to map segment');
    };
    await expect(unpack(refuse)).rejects.toThrow(/set XDG_CACHE_HOME.*failed to map segment/);
  });
});
