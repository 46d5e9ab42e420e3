import type { BindingKind, Shader } from './shader.ts';

/** Shaders declare their resources with no group or binding, since a shared file cannot know a free number. */
const RESOURCE = /\bvar(?:<(uniform|storage)(, *read_write)?> *(\w+)| +(\w+) *: *(texture_storage|texture|sampler))/g;

/** Makes a shader of its declarations, and numbers its bindings. */
export function joinShader(label: string, ...pieces: string[]): Shader {
  const bindings: [string, BindingKind][] = [];
  const code = pieces.join('').replace(RESOURCE, (declaration, space, writable, bufferName, handleName, handleType) => {
    // The host knows a binding by its name from before that was hidden from users' code.
    bindings.push([
      (bufferName ?? handleName).replace('ashlar_', ''),
      bindingKind(space ?? handleType, Boolean(writable)),
    ]);
    return `@group(0) @binding(${bindings.length - 1}) ${declaration}`;
  });
  const overrides = [...code.matchAll(/override (\w+) *:/g)].map(([, name]) => name);
  return { label, code, bindings, overrides };
}

function bindingKind(declared: string, writable: boolean): BindingKind {
  if (declared === 'storage') return writable ? 'storage' : 'read-only-storage';
  return declared === 'texture_storage' ? 'storage-texture' : (declared as BindingKind);
}
