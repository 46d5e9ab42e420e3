const ARRAY = /var<storage[^>]*> (\w+): array<(\w+)>/g;

/**
 * Has every struct that is read whole from a storage array be read field by field instead. The compilers before
 * SwiftShader drop a field's load that nothing uses, but never part of a struct's. `code` has no comments.
 */
export function splitLoads(code: string): string {
  let result = code;
  for (const [, array, type] of code.matchAll(ARRAY)) {
    const members = new RegExp(`struct ${type} \\{([^}]*)\\}`).exec(code)?.[1];
    if (!members) continue;
    const whole = new RegExp(`(?<![\\w.&])${array}\\[((?:[^[\\]]|\\[[^[\\]]*\\])*)\\](?!\\.| =[^=])`, 'g');
    const replaced = result.replace(whole, `${array}At(u32($1))`);
    if (replaced === result) continue;
    const fields = [...members.matchAll(/(\w+):/g)].map(([, name]) => `${array}[at].${name}`);
    result = `${replaced}\nfn ${array}At(at: u32) -> ${type} { return ${type}(${fields.join(', ')}); }`;
  }
  return result;
}
