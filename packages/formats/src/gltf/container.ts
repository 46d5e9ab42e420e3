import { AshlarError } from '@ashlar/core';
import { viewOf } from '../bytes/data-view.ts';
import { decodeJsonText } from '../bytes/text.ts';
import { badGltf, cutShort, cutShortOf } from '../errors.ts';
import { describeSyntaxError } from '../json/syntax-error.ts';
import { checkLimit } from '../limits.ts';
import { grouped, quote } from '../wording.ts';

/** Four ASCII letters each, as little-endian words. */
const GLB_MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;

/** The magic, the version and the file's length. */
const HEADER_BYTES = 12;
/** The data's length and the chunk's type. */
const CHUNK_HEADER_BYTES = 8;

export interface Container {
  /** Not yet checked. */
  readonly json: unknown;
  /** A .glb's own buffer. */
  readonly binary?: Uint8Array;
}

/** Takes a .gltf or a .glb apart. */
export function readContainer(bytes: Uint8Array, warnings: Set<string>): Container {
  const view = viewOf(bytes);
  if (bytes.length < 4 || view.getUint32(0, true) !== GLB_MAGIC) return { json: parseJson(bytes, warnings) };
  if (bytes.length < HEADER_BYTES) throw cutShort(`it has only ${bytes.length} bytes`);
  checkVersion(String(view.getUint32(4, true)));
  const length = view.getUint32(8, true);
  if (length > bytes.length) throw cutShortOf(bytes.length, length);

  const chunks = new Map<number, Uint8Array>();
  for (let offset = HEADER_BYTES; offset + CHUNK_HEADER_BYTES <= length; ) {
    const start = offset + CHUNK_HEADER_BYTES;
    const end = start + view.getUint32(offset, true);
    if (end > bytes.length) throw badGltf(`The chunk at byte ${grouped(offset)} runs past the end of the file`);
    const type = view.getUint32(offset + 4, true);
    if (!chunks.has(type)) chunks.set(type, bytes.subarray(start, end));
    if (type === BINARY_CHUNK) break;
    offset = end;
  }
  const text = chunks.get(JSON_CHUNK);
  if (!text) throw badGltf('The JSON chunk is missing');
  return { json: parseJson(text, warnings), binary: chunks.get(BINARY_CHUNK) };
}

/** Any 2.x will do: the standard has minor versions stay readable. */
export function checkVersion(version: string): void {
  if (/^2(\.|$)/.test(version)) return;
  const advice = /^[01](\.|$)/.test(version) ? 'Convert it, for instance with gltf-pipeline.' : 'Export it as 2.0.';
  throw new AshlarError('unsupported-version', `This is glTF version ${quote(version)}, and only 2 is read. ${advice}`);
}

function parseJson(bytes: Uint8Array, warnings: Set<string>): unknown {
  checkLimit('textBytes', bytes.length);
  const { text, guessed } = decodeJsonText(bytes);
  if (guessed) warnings.add('The JSON is not valid UTF-8, so names may be misspelled. Save it as UTF-8.');
  try {
    return JSON.parse(text);
  } catch (cause) {
    if (endsEarly(text)) throw cutShort(`its JSON stops after ${grouped(bytes.length)} bytes`);
    const problem = guessed ? 'is not UTF-8 and has' : 'has';
    throw badGltf(`The JSON ${problem} a syntax error: ${describeSyntaxError(text, cause)}`, cause);
  }
}

/** Whether the outermost object is still open at the end. Engines word their syntax errors too differently to ask them. */
function endsEarly(text: string): boolean {
  let depth = 0;
  let inString = false;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '"') inString = !inString;
    else if (inString) {
      if (character === '\\') i++;
      // No string spans lines, so a quote is missing.
      else if (character === '\n') return false;
    } else if (character === '{') depth++;
    else if (character === '}' && --depth === 0) return false;
  }
  return true;
}
