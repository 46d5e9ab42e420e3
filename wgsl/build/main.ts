// Links the shaders and derives TypeScript from them: src/generated/{shaders,constants,layouts}.ts, and dist/compact
// for bundlers.

import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compactModules, type NamedShader } from './compact.ts';
import { hoistLengths } from './hoist-lengths.ts';
import { hideNames, linkShader } from './link.ts';
import { constantCase, readSources, withoutComments } from './sources.ts';
import { loaderOf, packed, reflectStructs, type Struct } from './structs.ts';

const root = fileURLToPath(new URL('..', import.meta.url));
const sources = readSources(root);
const records = [...sources]
  .filter(([path]) => path.startsWith('records/'))
  .flatMap(([path, text]) => reflectStructs(text).map((struct) => ({ ...packed(struct), path })));
const loaders = [
  'import package::shared::heap::heap;',
  ...records.map((record) => loaderOf(record, `package::${record.path.replace('/', '::')}::${record.name}`)),
].join('');

/** A kernel's line `// Variants: A, A+B` asks for more links of it, with those conditions set. */
function variantsOf(text: string): string[][] {
  return [[], ...listed('Variants', text).map((variant) => variant.split('+'))];
}

/** The names on a kernel's line such as `// Conditions: A, B`. */
function listed(heading: string, text: string): string[] {
  return new RegExp(`^// ${heading}: (.*)$`, 'm').exec(text)?.[1].split(', ') ?? [];
}

/** The name and the value of its export. */
function layoutOf({ name, words, fields }: Struct): [name: string, value: string] {
  const entries = fields.map((field) => [field.name, [field.offset, field.scalar, field.components]]);
  return [`${name}Layout`, JSON.stringify({ words, fields: Object.fromEntries(entries) })];
}

/** An unchanged file keeps its date, so the compiler has nothing to do. */
function emit(file: string, lines: Iterable<string>): void {
  const text = ['// Derived from the shaders by wgsl/build. Do not edit.', ...lines, ''].join('\n');
  if (!existsSync(file) || readFileSync(file, 'utf8') !== text) writeFileSync(file, text);
}

const shaders = ["import type { Shader } from '../shader.ts';"];
const named: NamedShader[] = [];
const structs = new Map<string, Struct>(records.map((record) => [record.name, record]));
const constants: string[] = [];

for (const [path, text] of sources) {
  for (const [, name, value] of withoutComments(text).matchAll(/^const (\w+) = (0x[\da-f]+|[\d.]+)u?;/gm)) {
    constants.push(`export const ${name} = ${value};`);
  }
  // A file that starts with `// Library:` has no entry point: its functions are joined to a kernel at run time.
  if (!/^(@compute|@vertex|\/\/ Library:)/m.test(text)) continue;
  for (const conditions of variantsOf(text)) {
    const linked = await linkShader(sources, loaders, path, [...conditions, ...listed('Conditions', text)]);
    const offered = listed('Offers', text);
    const code = hoistLengths(linked.code, listed('Loops over', text));
    const shader = { ...linked, code: offered.length > 0 ? hideNames(code, offered) : code };
    const names = shader.bindings.map(([name]) => `'${name}'`);
    const name = [constantCase(basename(path)), ...conditions].join('_');
    shaders.push(`export const ${name}: Shader<${names.join(' | ')}> = ${JSON.stringify(shader)};`);
    named.push({ ...shader, name, isJoined: offered.length > 0 || path.startsWith('post/') });
    for (const struct of reflectStructs(linked.code)) if (!structs.has(struct.name)) structs.set(struct.name, struct);
  }
}

const [generated, compact] = [join(root, 'src', 'generated'), join(root, 'dist', 'compact')];
for (const folder of [generated, compact]) mkdirSync(folder, { recursive: true });
emit(join(generated, 'shaders.ts'), shaders);
emit(join(generated, 'constants.ts'), constants);
const layouts = [...structs.values()].map(layoutOf);
emit(
  join(generated, 'layouts.ts'),
  layouts.map(([name, value]) => `export const ${name} = ${value} as const;`),
);

const modules = compactModules(named, new Map(layouts));
for (const file of readdirSync(compact)) if (!modules.has(file)) rmSync(join(compact, file));
for (const [file, lines] of modules) emit(join(compact, file), lines);
