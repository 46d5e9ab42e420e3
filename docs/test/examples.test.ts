import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Browser, launchChromium } from '@ashlar/testing';
import { globSync } from 'tinyglobby';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { runInBrowser } from './in-browser.ts';
import { type Example, findExamples } from './markdown.ts';
import { createProject, MODEL, needsModel, ROOT, runNode } from './project.ts';

const examples = globSync(['README.md', 'docs/*.md', 'packages/*/README.md', 'wgsl/README.md'], { cwd: ROOT })
  .sort()
  .flatMap((page) => findExamples(page, readFileSync(join(ROOT, page), 'utf8')));

const DEVICE = {
  node: "import { createDevice } from '@ashlar/headless'; const device = await createDevice();",
  browser: "import { requestDevice } from 'ashlar/core'; const device = await requestDevice();",
};
const BAD_BUFFER = 'device.createBuffer({ size: 4, usage: 0 });';

/** Examples that must fail, to show that the others can. */
const faulty = (['node', 'browser'] as const).flatMap((runtime) =>
  [
    ['a type error', 'const list: number[] = [null];', 'faulty.md(8,'],
    ['a throw', "throw new Error('thrown');", 'thrown'],
    ['a stray rejection', "Promise.reject(new Error('stray'));", 'stray'],
    ['a console error', "console.error('logged');", 'logged'],
    [
      'a missing file',
      runtime === 'node' ? "await import('./absent.js' as string);" : "fetch('absent');",
      /absent|404/,
    ],
    ['a validation error', `${DEVICE[runtime]} setTimeout(() => { ${BAD_BUFFER} });`, 'WebGPU validation error'],
    ['one before destroy()', `${DEVICE[runtime]} ${BAD_BUFFER} device.destroy();`, 'WebGPU validation error'],
  ].map(([fault, code, message]) => ({ page: 'faulty.md', line: 7, runtime, code, fault, message })),
);

let project: Awaited<ReturnType<typeof createProject>>;
let browser: Browser;

beforeAll(async () => {
  await Promise.all([
    createProject([...examples, ...faulty]).then((created) => {
      project = created;
    }),
    launchChromium().then((launched) => {
      browser = launched;
    }),
  ]);
});
afterAll(() => Promise.all([browser?.close(), project?.remove()]));

async function problemsOf(example: Example): Promise<string> {
  const typeErrors = project.typeErrorsOf(example);
  if (typeErrors.length > 0) return typeErrors.join('\n');
  const folder = project.folderOf(example);
  if (example.runtime === 'browser') return (await runInBrowser(browser, folder)).join('\n');
  return (await runNode(['--enable-source-maps', '--import=../node-preload.js', 'example.js'], folder)) ?? '';
}

test('there are examples for both runtimes, and the compiler got to them', () => {
  expect(new Set(examples.map(({ runtime }) => runtime))).toEqual(new Set(['node', 'browser']));
  expect(project.otherErrors).toEqual([]);
});

for (const example of examples) {
  test(`${example.page}:${example.line} compiles and runs (${example.runtime})`, async ({ skip }) => {
    expect(project.typeErrorsOf(example)).toEqual([]);
    skip(needsModel(example) && !MODEL, 'The corpus is absent.');
    expect(await problemsOf(example)).toBe('');
  });
}

describe('the check itself', () => {
  test.for(faulty)('fails on $fault in $runtime', async (example) => {
    expect(await problemsOf(example)).toMatch(example.message);
  });

  test('finds blocks wherever Markdown has them, with their lines', () => {
    const markdown =
      '```sh\nls\n```\n\n- item\n\n  ```ts browser\n  a;\n  ```\n\n````md\n```ts\n```\n````\n\n```ts\nb;\n```';
    expect(findExamples('page.md', markdown.replaceAll('\n', '\r\n'))).toEqual([
      { page: 'page.md', line: 7, runtime: 'browser', code: 'a;' },
      { page: 'page.md', line: 16, runtime: 'node', code: 'b;' },
    ]);
    expect(() => findExamples('page.md', '```ts skip\n```')).toThrow('page.md:1');
  });
});
