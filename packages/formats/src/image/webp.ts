import libwebp from '@jsquash/webp/codec/dec/webp_dec.js';
import { emscriptenStarter } from '../emscripten.ts';
import { WASM } from '../generated/webp-wasm.ts';
import type { ImageDecoder } from './decode-image.ts';
import { pixelsOf, type SquooshFactory } from './squoosh.ts';

const start = emscriptenStarter(libwebp as unknown as SquooshFactory<[]>, WASM);

/** Lossy and lossless WebP, with alpha. */
export const decodeWebp: ImageDecoder = async (bytes) => pixelsOf((await start()).decode(bytes));
