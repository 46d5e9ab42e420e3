import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { lexer } from 'marked';
import { describe, expect, test } from 'vitest';
import { ROOT } from './project.ts';

/** By a page's heading: the packages in which its names must be. */
const SCOPES = {
  Quads: ['mesh', 'core'],
  WorldRenderEvents: ['renderer'],
  HUD: ['hud', 'core', 'blit'],
  Packets: ['net', 'core'],
  FrameBuffer: ['renderer', 'blit'],
  ShadowHelper: ['renderer', 'core'],
  IVertexController: ['mesh', 'renderer'],
  Items: ['hud'],
  Fonts: ['hud', 'core', 'blit'],
};

/** The language's, the platform's, and the other engine's where a row compares the two. */
const FOREIGN = new Set(
  `await new true false null undefined bigint Math performance now Int32Array Float32Array ImageData GPUTexture adapterInfo
   requestFullscreen UUID BlockPos Optional FRACUNIT V_ADD INT32_MIN 'rings' 'time' 'namespace:path' 'example:boom'`.split(
    /\s+/,
  ),
);

const withoutComments = (path: string) => readFileSync(path, 'utf8').replace(/\/\*.*?\*\/|\/\/.*?$/gms, '');

/** What a package exports, and the words and strings of those declarations and of the ones that they import. */
function namesIn(name: string): string[] {
  const index = join(ROOT, 'packages', name, 'dist/index.d.ts');
  const files = new Set([index]);
  return [index].flatMap(function read(file): string[] {
    const text = withoutComments(file);
    const reached = [...text.matchAll(/from '(\..*)\.[tj]s'/g)].map(([, path]) => join(dirname(file), `${path}.d.ts`));
    // A class, type or constant counts only if the index has it.
    const own =
      text
        .replaceAll('"', "'")
        .replaceAll("'ashlar:", "'")
        .match(file === index ? /\w+/g : /'[\w-]+'|\b[a-z]\w*/g) ?? [];
    return [...own, ...reached.flatMap((next) => (files.has(next) || !files.add(next) ? [] : read(next)))];
  });
}

/** In a cell's code: strings, options, and names. Arguments and what stands before a dot are the reader's variables. */
function namesOfCell(cell: string): string[] {
  return [...cell.matchAll(/`([^`]+)`/g)].flatMap(([, code]) => {
    if (/^(@ashlar|'#|0x|[a-z]+-[a-z]+$)/.test(code)) return [];
    const quoted = code.replaceAll('"', "'");
    const strings = quoted.match(/'[^'#]+'/g) ?? [];
    const bare = quoted.replace(/'[^']*'/g, '').replace(/=.*/, '');
    const options = bare.match(/\{[^{}]*\}/g)?.flatMap((object) => object.match(/\b[a-z]\w*/g) ?? []) ?? [];
    const outside = bare.replace(/\([^()]*\)/g, '()').replace(/(?<![.\w])[a-z]\w*(?=\.)/g, '');
    return [...strings, ...options, ...(outside.match(/\b[A-Za-z]\w*/g) ?? [])];
  });
}

/** The names that a page gives for Ashlar and that Ashlar lacks. A row that says "the same" gives those on its left. */
function missingFrom(markdown: string): string[] {
  let known = new Set<string>();
  return lexer(markdown).flatMap((token) => {
    if (token.type === 'heading' && token.depth === 2) known = new Set(SCOPES[token.text].flatMap(namesIn));
    if (token.type !== 'table') return [];
    return token.rows.flatMap(([theirs, ours]) => {
      const same = /^the same\b/i.test(ours.text) ? namesOfCell(theirs.text.replace(/`[A-Z]\w+\./g, '`')) : [];
      return [...same, ...namesOfCell(ours.text)].filter((name) => !known.has(name) && !FOREIGN.has(name));
    });
  });
}

describe('coming from', () => {
  test.each(['fabric', 'jpct', 'srb2'])('%s gives only names that exist', (page) => {
    expect(missingFrom(readFileSync(join(ROOT, `docs/coming-from/${page}.md`), 'utf8'))).toEqual([]);
  });

  test('the check finds a wrong member, option, mode and class, and one that is not exported', () => {
    const rows = [
      '`getID()` | the same',
      "`a` | `renderer.frameBuffer.wipe(color)`, `blit(source, { x, angle })`, `'8x'`, `Surface`, `Recorder`",
    ];
    const page = `## FrameBuffer\n\ntheirs | ours\n--- | ---\n${rows.join('\n')}`;
    expect(missingFrom(page)).toEqual(['getID', 'wipe', 'angle', "'8x'", 'Surface', 'Recorder']);
  });
});
