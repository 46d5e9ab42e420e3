import { messageOf } from '@ashlar/core/internal';

const QUOTED_LENGTH = 120;

/** A file's own text, made safe for one line of a terminal: quoted, shortened, its control characters escaped. */
export function quote(text: string): string {
  const short = text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text;
  return `"${escapeControls(short)}"`;
}

export function escapeControls(text: string): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, escaped);
}

/** 1234567 as 1,234,567. */
export function grouped(count: number): string {
  return count.toLocaleString('en');
}

/** What someone else's code threw, as a sentence. */
export function reasonOf(error: unknown): string {
  const message = escapeControls(messageOf(error));
  return /[.!?]$/.test(message) ? message : `${message}.`;
}
