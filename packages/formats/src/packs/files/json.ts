import { decodeJsonText } from '../../bytes/text.ts';
import { describeSyntaxError } from '../../json/syntax-error.ts';
import { checkLimit } from '../../limits.ts';

/** Strings are matched too, so that what lies in them is left alone. */
const COMMENT = /("(?:[^"\\]|\\.)*"?)|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
const LAST_COMMA = /("(?:[^"\\]|\\.)*"?)|,(?=\s*[\]}])/g;

/** JSON in any encoding. Some versions of the game forgive comments and trailing commas, so packs have them. */
export function parseJson(bytes: Uint8Array): unknown {
  checkLimit('packJsonBytes', bytes.length, 'It');
  const { text } = decodeJsonText(bytes);
  try {
    return JSON.parse(text);
  } catch {
    const plain = text.replace(COMMENT, blanked).replace(LAST_COMMA, blanked);
    try {
      return JSON.parse(plain);
    } catch (cause) {
      throw new Error(`It is not valid JSON: ${describeSyntaxError(plain, cause)}`, { cause });
    }
  }
}

/** Spaces in place of all but a string, so that a fault further on keeps its line and column. */
function blanked(match: string, string: string | undefined): string {
  return string ?? match.replace(/[^\n]/g, ' ');
}
