import { messageOf } from '@ashlar/core/internal';
import { escapeControls } from '../wording.ts';

/** What `JSON.parse` threw for `text`, on one line and with no full stop. An offset becomes a place in an editor. */
export function describeSyntaxError(text: string, error: unknown): string {
  const message = messageOf(error)
    .replace(/(?: in JSON)? at position (\d+)(?: \(line .*\))?$/, (_, offset) => ` at ${placeOf(text, Number(offset))}`)
    .replace(/ is not valid JSON$|\.$/, '');
  return escapeControls(message.replace(/[ \t\r\n]+/g, ' '));
}

function placeOf(text: string, offset: number): string {
  let [line, start] = [1, 0];
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', start)) {
    line++;
    start = end + 1;
  }
  return `line ${line}, column ${offset - start + 1}`;
}
