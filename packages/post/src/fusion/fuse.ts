import { type Declaration, declarationsOf, prefixed, reachable } from '@ashlar/core/internal';
import { EFFECT_SCOPE, FUSED_EFFECTS, FUSED_EFFECTS_DRAWN, type Shader } from '@ashlar/wgsl';

/** Each effect binds at most one storage buffer and one uniform, and any device allows 8 and 12. */
export const MAX_FUSED = 8;

const parsed = new WeakMap<Shader, Declaration[]>();

/** A linked shader's declarations. Their bindings lose their numbers, for a kernel to give them new ones. */
export function declarationsOfShader(shader: Shader): Declaration[] {
  const declarations = parsed.get(shader) ?? declarationsOf(shader.code.replace(/@group\(0\) @binding\(\d+\) /g, ''));
  parsed.set(shader, declarations);
  return declarations;
}

/** A built-in effect's library, less its copy of the scope that all effects share. */
export function ownDeclarations(library: Shader): Declaration[] {
  return without(declarationsOfShader(library), declarationsOfShader(EFFECT_SCOPE));
}

/** Whether an effect's code comes to use this name of the shared scope. */
export function reaches(effect: readonly Declaration[], name: string): boolean {
  const all = [...declarationsOfShader(EFFECT_SCOPE), ...prefixed(effect, prefixOf(0))];
  return reachable(all, [`${prefixOf(0)}effect`]).some((declaration) => declaration.name === name);
}

/** Goes before the names of the effect at this place in a fused kernel, so that no two effects' names collide. */
export function prefixOf(place: number): string {
  return `ashlar${place}_`;
}

/** One kernel that loads a pixel, passes it through each effect, and stores it as `format` or draws it. */
export function fuse(effects: readonly (readonly Declaration[])[], format: GPUTextureFormat | 'drawn'): Declaration[] {
  const calls = effects.map((_, place) => `pixel.color = ${prefixOf(place)}effect(pixel);`);
  const apply = `fn applyEffects(start: PostPixel) -> vec4f { var pixel = start; ${calls.join(' ')} return pixel.color; }`;
  const output = format === 'drawn' ? '' : `var postOutput: texture_storage_2d<${format}, write>;`;
  const supplied = declarationsOf(apply + output);
  const host = declarationsOfShader(format === 'drawn' ? FUSED_EFFECTS_DRAWN : FUSED_EFFECTS);
  const own = effects.flatMap((effect, place) => prefixed(effect, prefixOf(place)));
  const directives = own.filter(({ tokens }) => /^(enable|requires|diagnostic)$/.test(tokens[0]));
  const all = [...without(declarationsOfShader(EFFECT_SCOPE), host), ...without(host, supplied), ...supplied, ...own];
  return [...directives, ...reachable(all, ['main', 'cover'])];
}

function without(declarations: readonly Declaration[], others: readonly Declaration[]): Declaration[] {
  const taken = new Set(others.map(({ name }) => name));
  return declarations.filter(({ name }) => !taken.has(name));
}
