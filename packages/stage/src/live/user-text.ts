import { AshlarError } from '@ashlar/core';
import { messageOf } from '@ashlar/core/internal';
import type { PlayerState } from '@ashlar/hud';
import { type HudChange, MAX_HUD } from './protocol.ts';

/** Characters that a terminal or a page obeys instead of showing. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]+/gu;

/** A name or a line of chat, as one line that is safe to show. */
export function cleanLine(what: string, line: string, maxLength: number): string {
  const clean = typeof line === 'string' ? line.replace(UNPRINTABLE, ' ').trim() : '';
  if (clean.length > 0 && clean.length <= maxLength) return clean;
  throw new AshlarError('bad-text', `${what} has ${clean.length} characters. Give a string of 1 to ${maxLength}.`);
}

/** JSON would leave out a field that is `undefined`, where it should ask for its removal. */
export function hudJson(change: HudChange): string {
  let json: string;
  try {
    json = JSON.stringify(Object.fromEntries(fieldsOf(change).map(([field, value]) => [field, value ?? null])));
  } catch (cause) {
    throw notHud(cause);
  }
  if (json.length <= MAX_HUD) return json;
  throw new AshlarError('bad-hud', `The HUD's state has ${json.length} characters of JSON. Keep it to ${MAX_HUD}.`);
}

/** Only that it is an object is checked: a HUD trusts none of its fields. */
export function parseHud(json: string): PlayerState {
  try {
    return Object.fromEntries(fieldsOf(JSON.parse(json)).filter(([, value]) => value !== null));
  } catch (cause) {
    throw notHud(cause);
  }
}

export function mergeHud(json: string, change: string): string {
  parseHud(change);
  return hudJson(parseHud(hudJson({ ...JSON.parse(json), ...JSON.parse(change) })));
}

function fieldsOf(value: unknown): [string, unknown][] {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return Object.entries(value);
  throw new TypeError('It is not an object');
}

function notHud(cause: unknown): AshlarError {
  return new AshlarError('bad-hud', `The HUD's state must be a plain JSON object. ${messageOf(cause)}.`, { cause });
}
