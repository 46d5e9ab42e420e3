import { link } from 'wesl';
import { type Sources, withoutComments } from './sources.ts';

export interface LinkedShader {
  readonly label: string;
  readonly code: string;
  readonly bindings: readonly (readonly [name: string, kind: string])[];
  readonly overrides: readonly string[];
}

/** Shaders declare their resources with no group or binding, since a shared file cannot know a free number. */
const RESOURCE = /var(?:<(uniform|storage)(, *read_write)?> *(\w+)| +(\w+) *: *(texture_storage|texture|sampler))/g;

/** Resolves the imports of the file at `path`, under some `@if` conditions, and numbers its bindings. */
export async function linkShader(
  sources: Sources,
  loaders: string,
  path: string,
  conditions: readonly string[],
): Promise<LinkedShader> {
  const moduleName = (file: string): string => `${file.replaceAll('-', '_')}.wgsl`;
  const linked = await link({
    weslSrc: Object.fromEntries([...sources].map(([file, text]) => [moduleName(file), text])),
    rootModuleName: moduleName(path),
    conditions: Object.fromEntries(conditions.map((name) => [name, true])),
    virtualLibs: { load: () => loaders },
  });

  const bindings: [string, string][] = [];
  const code = withoutComments(linked.dest)
    .replace(RESOURCE, (declaration, space, writable, bufferName, handleName, handleType) => {
      bindings.push([bufferName ?? handleName, bindingKind(space ?? handleType, Boolean(writable))]);
      return `@group(0) @binding(${bindings.length - 1}) ${declaration}`;
    })
    .replace(/\s*\n\s*/g, '\n');
  const overrides = [...code.matchAll(/override (\w+) *:/g)].map(([, name]) => name);
  return { label: [path, ...conditions].join(' '), code, bindings, overrides };
}

function bindingKind(declared: string, writable: boolean): string {
  if (declared === 'storage') return writable ? 'storage' : 'read-only-storage';
  return declared === 'texture_storage' ? 'storage-texture' : declared;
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
