// Writes each decoder's WebAssembly as a module under src/generated. A module is the one kind of file that Node and
// every bundler find without being told how. package.json pins these packages: a binary fits only its own JavaScript.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const BINARIES = {
  'draco-wasm': 'draco3dgltf/draco_decoder_gltf.wasm',
  'jpeg-wasm': '@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm',
  'webp-wasm': '@jsquash/webp/codec/dec/webp_dec.wasm',
};

const { resolve } = createRequire(import.meta.url);
const folder = new URL('../src/generated/', import.meta.url);
mkdirSync(folder, { recursive: true });
for (const [name, binary] of Object.entries(BINARIES)) {
  const base64 = readFileSync(resolve(binary), 'base64');
  const source = `/*! ${binary}, under that package's licence. */\nexport const WASM: string = '${base64}';\n`;
  writeFileSync(new URL(`${name}.ts`, folder), source);
}
