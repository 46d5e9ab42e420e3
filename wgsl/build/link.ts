import { link } from 'wesl';
import { joinShader } from '../src/join-shader.ts';
import type { Shader } from '../src/shader.ts';
import { invertLoops } from './invert-loops.ts';
import { type Sources, withoutComments } from './sources.ts';
import { splitLoads } from './split-loads.ts';

/** Resolves the imports of the file at `path`, under some `@if` conditions, and numbers its bindings. */
export async function linkShader(
  sources: Sources,
  loaders: string,
  path: string,
  conditions: readonly string[],
): Promise<Shader> {
  const moduleName = (file: string): string => `${file.replaceAll('-', '_')}.wgsl`;
  const linked = await link({
    weslSrc: Object.fromEntries([...sources].map(([file, text]) => [moduleName(file), text])),
    rootModuleName: moduleName(path),
    conditions: Object.fromEntries(conditions.map((name) => [name, true])),
    virtualLibs: { load: () => loaders },
  });

  return joinShader(
    [path, ...conditions].join(' '),
    splitLoads(invertLoops(withoutComments(linked.dest))).replace(/\s*\n\s*/g, '\n'),
  );
}

/**
 * Readies a kernel to be joined to a user's code. All that it declares but `offered` is renamed, so that no name
 * collides, and the placeholder `userHook` is taken out, for the host to supply as `ashlar_userHook`.
 */
export function hideNames(code: string, offered: readonly string[]): string {
  const declared = /(?:\bfn|^struct|^const|@binding\(\d+\) var(?:<[^>]*>)?) (\w+)/gm;
  const hidden = new Set(
    [...code.matchAll(declared)].map(([, name]) => name).filter((name) => !offered.includes(name)),
  );
  return code
    .replace(/fn userHook\([^}]*\}/, '')
    .replace(/\w+/g, (word) => (hidden.has(word) ? `ashlar_${word}` : word));
}
