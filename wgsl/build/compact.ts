// The package as a bundler gets it: the same shaders, minified, with each declaration written once and joined at run
// time. Node keeps the readable ones, so an error in a shader shows its real text in the tests.

import type { Shader } from '../src/shader.ts';
import { createRenamer, joinTokens, splitDeclarations, tokensOf } from './minify.ts';

export interface NamedShader extends Shader {
  /** Of its export. */
  readonly name: string;
  /** Whether it is joined to other code at run time, a user's perhaps. Then it keeps its text. */
  readonly isJoined: boolean;
}

/** The declarations that exactly these shaders have. */
interface Piece {
  readonly id: string;
  readonly users: readonly string[];
  text: string;
}

/** The lines of each module, by its file's name. A bundler splits chunks only between modules, so they are many. */
export function compactModules(
  shaders: readonly NamedShader[],
  layouts: ReadonlyMap<string, string>,
): Map<string, string[]> {
  const pieces = piecesOf(shaders);
  const modules = new Map<string, string[]>();
  for (const { id, text } of pieces) modules.set(`${id}.js`, [`export default ${JSON.stringify(text)};`]);
  for (const { name, label } of shaders) {
    const ids = pieces.filter(({ users }) => users.includes(name)).map(({ id }) => id);
    modules.set(`${name}.js`, [
      "import { joinShader } from '../join-shader.js';",
      ...ids.map((id) => `import ${id} from './${id}.js';`),
      `export const ${name} = /* @__PURE__ */ joinShader('${label}', ${ids.join(', ')});`,
    ]);
  }
  for (const [name, value] of layouts) modules.set(`${name}.js`, [`export const ${name} = ${value};`]);
  const names = [...layouts.keys(), ...shaders.map(({ name }) => name)];
  const entries = ['../generated/constants', '../layout', '../threads', ...names.map((name) => `./${name}`)];
  return modules.set(
    'index.js',
    entries.map((entry) => `export * from '${entry}.js';`),
  );
}

function piecesOf(shaders: readonly NamedShader[]): Piece[] {
  const split = shaders.map(({ code }) => splitDeclarations(code.replace(/@group\(0\) @binding\(\d+\) /g, '')));
  const minified = [...new Set(split.filter((_, index) => !shaders[index].isJoined).flat())];
  const rename = createRenamer(minified.map(tokensOf));
  const short = new Map(minified.map((text) => [text, joinTokens(rename(tokensOf(text)))]));

  const usersOf = new Map<string, string[]>();
  shaders.forEach(({ name, isJoined }, index) => {
    for (const declaration of split[index]) {
      const text = isJoined ? `${declaration}\n` : (short.get(declaration) as string);
      if (text) usersOf.set(text, [...(usersOf.get(text) ?? []), name]);
    }
  });

  const pieces = new Map<string, Piece>();
  for (const [text, users] of usersOf) {
    const piece = pieces.get(users.join()) ?? { id: `piece${pieces.size}`, users, text: '' };
    piece.text += text;
    pieces.set(users.join(), piece);
  }
  return [...pieces.values()];
}
