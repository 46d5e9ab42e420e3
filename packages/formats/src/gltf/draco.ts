// @ts-expect-error The package has no types. Its main entry would bring the encoder too.
import createDecoder from 'draco3dgltf/draco_decoder_gltf_nodejs.js';
import { emscriptenStarter } from '../emscripten.ts';
import { WASM } from '../generated/draco-wasm.ts';

/** A Draco decoder module, for glTF-Transform to drive. */
export const startDraco = emscriptenStarter<unknown>(createDecoder, WASM);
