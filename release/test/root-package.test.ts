import { expect, test } from 'vitest';
import { published, readPackage, rootDependencies } from '../src/packages.ts';

const root = readPackage('.').manifest;

test('the root depends on just what the packages that it carries do, and they agree on ranges', () => {
  expect(root.dependencies).toEqual(rootDependencies());
  for (const { manifest } of published()) {
    const others = Object.entries(manifest.dependencies ?? {}).filter(([name]) => !name.startsWith('@ashlar/'));
    expect(root.dependencies).toMatchObject(Object.fromEntries(others));
  }
});

test('the root names nothing that npm cannot install, and all share its version', () => {
  expect(JSON.stringify([root.dependencies, root.devDependencies])).not.toMatch(/workspace:|catalog:|link:/);
  for (const { manifest } of [...published(), readPackage('apps/cli')]) expect(manifest.version).toBe(root.version);
});
