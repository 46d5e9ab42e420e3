import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { LAYERS, packagesBelow } from '../imports/layers.ts';
import { findViolations } from '../imports/violations.ts';
import { readWorkspace } from '../imports/workspace.ts';

/** A workspace with one package, whose files are given relative to its folder. */
function workspace(name: string, files: Record<string, string>, manifest = {}) {
  const root = mkdtempSync(join(tmpdir(), 'ashlar-imports-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const all = {
    '../../package.json': JSON.stringify({ name: 'ashlar', devDependencies: { vitest: '*' } }),
    'package.json': JSON.stringify({ name: `@ashlar/${name}`, exports: { '.': './dist/index.js' }, ...manifest }),
    ...files,
  };
  for (const [path, text] of Object.entries(all)) {
    const file = join(root, 'packages', name, path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
  return root;
}

function check(...description: Parameters<typeof workspace>) {
  const packages = readWorkspace(workspace(...description));
  return packages.flatMap((owner) => findViolations(owner, packages));
}

const only = (text: string) => [expect.stringContaining(text)];
const needs = (...names: string[]) => ({ dependencies: Object.fromEntries(names.map((name) => [name, '*'])) });

test('the command fails with the place of a violation, and passes without one', () => {
  const script = fileURLToPath(new URL('../check-imports.ts', import.meta.url));
  const run = (source: string) =>
    spawnSync(process.execPath, ['--import=tsx', script, workspace('core', { 'src/index.ts': source })], {
      encoding: 'utf8',
    });
  expect(run('export {};')).toMatchObject({ status: 0, stderr: '' });
  expect(run("// é🙂\n\nimport '@ashlar/graph';\n\n")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^packages\/core\/src\/index.ts:3: @ashlar\/core may not import @ashlar\/graph/),
  });
});

describe('direction', () => {
  test.each([
    "import { a } from '@ashlar/renderer';",
    "import type { A } from '@ashlar/renderer';",
    "import '@ashlar/renderer/internal';",
    "export * from '@ashlar/renderer';",
    "export type { A } from '@ashlar/renderer';",
    'const load = () => import(`@ashlar/renderer`);',
    "type A = import('@ashlar/renderer').A;",
  ])('is checked in %s', (source) => {
    expect(check('graph', { 'src/a.ts': source })).toEqual(only('may not import @ashlar/renderer'));
  });

  test('comments and strings are not imports', () => {
    expect(check('core', { 'src/a.ts': "// import 'fs';\nconst program = `\nimport 'fs';`;" })).toEqual([]);
  });

  test.each([
    ['blocks', 'mesh', true],
    ['formats', 'blocks', true],
    ['hud', 'core', true],
    ['mesh', 'blocks', false],
    ['mesh', 'graph', false],
    ['formats', 'renderer', false],
    ['stage', 'headless', false],
    ['cli', 'testing', false],
  ])('%s on %s is allowed: %s', (name, other, allowed) => {
    const violations = check(name, { 'src/a.ts': `import '@ashlar/${other}';` }, needs(`@ashlar/${other}`));
    const places = violations.map((violation) => violation.split(':')[0]);
    expect(places).toEqual(allowed ? [] : [`packages/${name}/package.json`, `packages/${name}/src/a.ts`]);
  });

  test('every layer stands on layers that come before it', () => {
    for (const [name, { on }] of LAYERS) {
      expect(packagesBelow(`@ashlar/${name}`)).toEqual(expect.arrayContaining(on.map((lower) => `@ashlar/${lower}`)));
    }
  });

  test('a new package must be given a layer', () => {
    expect(check('audio', {})).toEqual(only('@ashlar/audio has no layer'));
  });

  test.each([
    ['src/a.ts', "import '../../core/src/index.ts';"],
    ['src/a.ts', "new Worker(new URL('../../mesh-extras/worker.ts', import.meta.url));"],
    ['test/a.test.ts', "import '../../../../outside.ts';"],
    ['../../scripts/a.ts', "import '../packages/mesh/src/index.ts';"],
  ])('a relative path may not leave its package: %s, %s', (path, source) => {
    expect(check('mesh', { [path]: source, 'test/b.ts': "import '../src/a.ts';" })).toEqual(only('leaves'));
  });
});

describe("Node's modules", () => {
  const FS = "import 'node:fs';";
  const exports = { '.': './dist/index.js', './node': './dist/node.js' };
  const behindEntry = { 'src/node.ts': "import './disk.ts'; import './shared.ts';", 'src/disk.ts': FS };

  test.each(['node:fs', 'fs/promises', '@ashlar/formats/node'])(
    '%s is for the command, not the viewer',
    (specifier) => {
      const files = { 'src/a.ts': `import '${specifier}';` };
      expect(check('cli', files, needs('@ashlar/formats'))).toEqual([]);
      expect(check('viewer', files, needs('@ashlar/formats'))).toEqual(only(`"${specifier}" needs Node`));
    },
  );

  test('may lie behind the /node entry of a package that is allowed one', () => {
    const files = { ...behindEntry, 'src/index.ts': "import './shared.ts';" };
    expect(check('formats', files, { exports })).toEqual([]);
    expect(check('renderer', files, { exports })).toEqual(only('must run in a browser'));
  });

  test('but not where the main entry reaches them too', () => {
    const files = { ...behindEntry, 'src/index.ts': "import './shared.ts';", 'src/shared.ts': "import('./disk.ts');" };
    expect(check('formats', files, { exports })).toEqual(only('src/disk.ts:1: "node:fs" needs Node'));
  });

  test('may lie behind a node condition, with a worker that it starts, and not behind the default', () => {
    const files = {
      'src/index.ts': "import '#threads';",
      'src/threads.ts': "new URL('./worker.js', import.meta.url);",
      'src/worker.ts': "import 'node:worker_threads';",
    };
    const withTargets = (targets: object) => check('stage', files, { imports: { '#threads': targets } });
    expect(withTargets({ node: './dist/threads.js', default: './dist/web.js' })).toEqual([]);
    expect(withTargets({ browser: './dist/web.js', default: './dist/threads.js' })).toEqual(only('worker.ts:1'));
    expect(withTargets({ node: './dist/threads.js', default: 'os' })).toEqual(only('"os" needs Node'));
  });

  test('cannot hide in a computed import', () => {
    expect(check('mesh', { 'src/a.ts': "import('node:' + 'fs');" })).toEqual(only('A computed import'));
  });
});

describe('declarations', () => {
  const devDependencies = { three: '*', '@ashlar/headless': '*' };

  test.each(['three/webgpu', 'vitest', '@ashlar/core', '#absent'])('source needs its own for %s', (specifier) => {
    const violations = check('mesh', { 'src/a.ts': `import '${specifier}';` }, { devDependencies });
    expect(violations).toEqual(only('package.json'));
  });

  test("a test may use Node, its own package, its package's tools and the root's, and nothing else", () => {
    const source = ['node:fs', '@ashlar/mesh', '@ashlar/headless', 'three', 'vitest', 'fflate']
      .map((specifier) => `import '${specifier}';`)
      .join('\n');
    expect(check('mesh', { 'test/a.test.ts': source }, { devDependencies })).toEqual(only('"fflate" is not declared'));
  });
});

test('a file that cannot be parsed is not passed over', () => {
  expect(() => check('core', { 'src/a.ts': 'import {' })).toThrow('packages/core/src/a.ts cannot be parsed');
});
