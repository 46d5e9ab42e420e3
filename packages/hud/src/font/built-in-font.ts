import { BUILT_IN_GLYPHS } from './built-in-glyphs.ts';
import { Font } from './font.ts';
import { bitmapGlyph, type Glyph, maskOf, remembering } from './glyph.ts';

const HEIGHT = 10;
/** The source draws a dot as a small cross, which suits a terminal's cells but not proportional text. */
const PUNCTUATION = { '.': '40', ':': '48', ',': '8060', ';': '8068' };

export function builtInFont(): Font {
  const columnsByCode = new Map<number, string>();
  for (const [first, run] of BUILT_IN_GLYPHS) {
    for (const [index, columns] of run.split(' ').entries()) columnsByCode.set(first + index, columns);
  }
  for (const [mark, columns] of Object.entries(PUNCTUATION)) columnsByCode.set(mark.charCodeAt(0), columns);
  const find = (code: number): Glyph | undefined => {
    const columns = columnsByCode.get(code);
    if (!columns) return undefined;
    const bit = (x: number, y: number): number => (Number.parseInt(columns.slice(2 * x, 2 * x + 2), 32) >> y) & 1;
    return bitmapGlyph(maskOf(columns.length / 2, HEIGHT, bit));
  };
  return new Font({ lineHeight: HEIGHT, find: remembering(find) }, { kerning: 1, space: 3 });
}
