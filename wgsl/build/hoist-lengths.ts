/**
 * Has a kernel work out the lengths of some storage arrays as it starts, by making its thread's index depend on them.
 * The compiler clamps every index to its array's length, which SwiftShader finds by a division; it reuses one that was
 * made before a loop, but moves none out of a loop. Names that `code` does not declare are passed over.
 */
export function hoistLengths(code: string, arrays: readonly string[]): string {
  const lengths = arrays.filter((name) => code.includes(`> ${name}: array<`)).map((name) => `arrayLength(&${name})`);
  if (lengths.length === 0) return code;
  // No binding is empty, so the factor is 1.
  return code.replaceAll('threadIndex(thread)', `(threadIndex(thread) * u32((${lengths.join(' | ')}) != 0u))`);
}
