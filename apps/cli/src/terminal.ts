/** Characters that a terminal obeys instead of showing: controls, and marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;
const ERASE_LINE = '\r\x1b[K';

const interactive = process.stderr.isTTY && process.env.TERM !== 'dumb';

/** One line of text that is safe to show, whatever a file put in it. */
function printable(text: string): string {
  return text.replace(/[\t\n\r]+/g, ' ').replace(UNPRINTABLE, '');
}

/** Prints a result, one line for each argument. */
export function print(...lines: string[]): void {
  endProgress();
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

/** Prints a result as one line of JSON. Strings keep every character, but in escapes. */
export function printJson(value: unknown): void {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  print(JSON.stringify(value).replace(UNPRINTABLE, escaped));
}

export function complain(message: string): void {
  endProgress();
  process.stderr.write(`ashlar: ${printable(message)}\n`);
}

export function warn(file: string, warnings: readonly string[]): void {
  for (const warning of warnings) complain(`${file}: warning: ${warning}`);
}

/** Advice for a person, which a script's log does without. */
export function hint(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`${text}\n`);
}

/** Says what is going on, on a terminal only, in a line that the next message replaces. */
export function showProgress(text: string): void {
  // A line that wrapped could not be erased.
  if (interactive) process.stderr.write(ERASE_LINE + printable(text).slice(0, (process.stderr.columns || 80) - 1));
}

/** An `onProgress` that shows the share after the text. */
export function progressOf(text: string): (share: number) => void {
  return (share) => showProgress(`${text}: ${Math.floor(100 * share)}%`);
}

export function endProgress(): void {
  showProgress('');
}
