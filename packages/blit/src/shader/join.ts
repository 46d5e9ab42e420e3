import { declarationsOf, prefixed, textOf } from '@ashlar/core/internal';
import type { BlitShader } from './blit-shader.ts';

/** The code of some shaders, numbered from 1, and the hook through which the compositing kernel calls them. */
export function joinShaders(shaders: readonly BlitShader[]): string {
  const prefixes = shaders.map((_, index) => `ashlar_user${index}_`);
  const parts = shaders.flatMap((shader, index) =>
    prefixed(declarationsOf(`${shader.user.code}\n${entryOf(shader)}`), prefixes[index]),
  );
  return [...parts.map(textOf), hookFor(prefixes)].join('\n');
}

/** What must follow a shader's code as the user wrote it, for the compiler to speak of it by the user's names. */
export function callerOf(shader: BlitShader): string {
  return `${entryOf(shader)}\n${hookFor([''])}`;
}

function hookFor(prefixes: readonly string[]): string {
  const cases = prefixes.map((prefix, index) => `case ${index + 1}u { return ${prefix}ashlar_entry(row, fragment); }`);
  return `fn ashlar_userHook(shader: u32, row: u32, fragment: BlitFragment) -> vec4f {
    switch shader { ${cases.join('\n')} default { return fragment.color; } }
  }`;
}

/** Declares `Params`, and a function that loads them and calls the user's. Each starts on a row of four floats. */
function entryOf({ block, lengths }: BlitShader): string {
  let rows = 0;
  const nextRow = (): string => `ashlar_parameterAt(ashlar_row + ${rows++}u)`;
  const values = lengths.map((length) =>
    length === 16 ? `mat4x4f(${Array.from({ length: 4 }, nextRow)})` : `${nextRow()}.${'xyzw'.slice(0, length)}`,
  );
  return `${block.declare('Params')}
    fn ashlar_entry(ashlar_row: u32, ashlar_fragment: BlitFragment) -> vec4f {
      return blit(ashlar_fragment, Params(${values}));
    }`;
}
