import { AshlarError } from '@ashlar/core';
import { messageOf } from '@ashlar/core/internal';
import { readBdf } from './bdf.ts';
import { Font, type FontSpacing, type Typeface } from './font.ts';

/** How a font file is set. */
export interface LoadFontOptions extends FontSpacing {
  /** The em in GUI units, from 1 to 128. Default 10. A pixel font is crisp at its own size. BDF ignores it. */
  readonly size?: number;
}

const MAX_BYTES = 64 * 2 ** 20;
const MAX_SIZE = 128;

/**
 * Reads a TTF, OTF, WOFF, WOFF2 or BDF file. The code for outline fonts is loaded by the first call that needs it.
 *
 * @example
 * const bytes = await (await fetch('inter.woff2')).arrayBuffer();
 * hud.fonts.default = await loadFont(bytes, { size: 9 });
 */
export async function loadFont(file: Uint8Array | ArrayBuffer, options: LoadFontOptions = {}): Promise<Font> {
  const { size = 10 } = options;
  const bytes = file instanceof ArrayBuffer ? new Uint8Array(file) : file;
  if (!ArrayBuffer.isView(bytes)) {
    throw new AshlarError('bad-font-file', `loadFont() was given a ${typeof file}. Read the file, and give its bytes.`);
  }
  if (bytes.byteLength > MAX_BYTES) {
    throw new AshlarError('bad-font-file', `A font of ${bytes.byteLength} bytes is past 64 MiB. Use a subset of it.`);
  }
  if (!(size >= 1 && size <= MAX_SIZE)) {
    throw new AshlarError('bad-font', `A font's size cannot be ${size}. Give 1 to ${MAX_SIZE}.`);
  }
  const decoder = new TextDecoder();
  if (/^\s*(STARTFONT|COMMENT)\b/.test(decoder.decode(bytes.subarray(0, 64)))) {
    return new Font(
      explained(() => readBdf(decoder.decode(bytes))),
      options,
    );
  }
  const { readOpenType } = await import('./open-type.ts');
  return new Font(
    explained(() => readOpenType(bytes, size)),
    options,
  );
}

function explained(read: () => Typeface): Typeface {
  try {
    return read();
  } catch (cause) {
    const advice = 'Give a whole TTF, OTF, WOFF, WOFF2 or BDF file.';
    throw new AshlarError('bad-font-file', `The font cannot be read (${messageOf(cause)}). ${advice}`, { cause });
  }
}
