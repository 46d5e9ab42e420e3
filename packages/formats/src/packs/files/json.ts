import { decodeJsonText } from '../../bytes/text.ts';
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
  } catch (cause) {
    try {
      return JSON.parse(text.replace(COMMENT, '$1').replace(LAST_COMMA, '$1'));
    } catch {
      throw new Error(`It is not valid JSON: ${(cause as Error).message}`, { cause });
    }
  }
}
