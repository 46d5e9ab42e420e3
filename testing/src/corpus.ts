import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const BESIDE_CHECKOUT = fileURLToPath(new URL('../../../shared/data', import.meta.url));

/**
 * The absolute path of a file or folder in the corpus of real files, or `undefined` where it is absent. The corpus is
 * `ASHLAR_CORPUS`, or else `../shared/data` from the checkout.
 *
 * @example
 * const fox = corpusPath('gltf', 'Fox.glb');
 * test('reads the fox', ({ skip }) => skip(!fox, 'The corpus is absent.'));
 */
export function corpusPath(...parts: string[]): string | undefined {
  const path = resolve(process.env.ASHLAR_CORPUS || BESIDE_CHECKOUT, ...parts);
  return existsSync(path) ? path : undefined;
}
