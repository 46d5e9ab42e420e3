import mozjpeg from '@jsquash/jpeg/codec/dec/mozjpeg_dec.js';
import { emscriptenStarter } from '../emscripten.ts';
import { WASM } from '../generated/jpeg-wasm.ts';
import type { ImageDecoder } from './decode-image.ts';
import { pixelsOf, type SquooshFactory } from './squoosh.ts';

const start = emscriptenStarter(mozjpeg as unknown as SquooshFactory<[applyOrientation: boolean]>, WASM);

/** Baseline and progressive JPEG. The EXIF orientation is ignored: UVs address the rows as they are stored. */
export const decodeJpeg: ImageDecoder = async (bytes, damaged) => {
  const complaints: string[] = [];
  const decoder = await start((line) => complaints.push(line));
  try {
    const pixels = pixelsOf(decoder.decode(bytes, false));
    if (complaints.some((line) => /premature end|bad huffman|instead of RST/i.test(line))) damaged();
    return pixels;
  } catch (cause) {
    const complaint = complaints.at(-1) ?? 'It is damaged.';
    throw new Error(/color conversion/.test(complaint) ? 'It is CMYK. Save it as RGB.' : complaint, { cause });
  }
};
