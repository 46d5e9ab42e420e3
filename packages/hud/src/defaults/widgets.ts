import type { BlitColor } from '@ashlar/blit';
import type { DrawContext } from '../draw/draw-context.ts';
import type { TextOptions } from '../draw/text.ts';
import { PANEL } from './art.ts';
import { THEME } from './theme.ts';

export function drawPanel(
  context: DrawContext,
  x: number,
  y: number,
  width: number,
  height: number,
  opacity = 1,
): void {
  context.drawNineSlice(PANEL, { x, y, width, height }, 2, { opacity });
}

/** Shadowed text, cut to `room` units. Returns its width. */
export function drawLabel(
  context: DrawContext,
  text: string,
  x: number,
  y: number,
  room: number,
  options: TextOptions = {},
): number {
  const fitted = context.font.trim(text, room / (options.scale ?? 1));
  return context.drawText(fitted, x, y, { shadow: true, ...options, color: options.color ?? THEME.text });
}

/** A bar 5 units high, with cut corners. */
export function drawMeter(
  context: DrawContext,
  x: number,
  y: number,
  width: number,
  share: number,
  color: BlitColor,
): void {
  const filled = x + 1 + Math.ceil(share * (width - 2));
  context.fill(x + 1, y, x + width - 1, y + 5, THEME.ink);
  context.fill(x, y + 1, x + width, y + 4, THEME.ink);
  context.fill(x + 1, y + 1, x + width - 1, y + 4, '#343b4e');
  context.fill(x + 1, y + 1, filled, y + 4, color);
  context.fill(x + 1, y + 1, filled, y + 2, '#ffffff60');
  context.fill(x + 1, y + 3, filled, y + 4, '#00000038');
}

export function widest(context: DrawContext, texts: readonly string[]): number {
  return texts.reduce((width, text) => Math.max(width, context.getTextWidth(text)), 0);
}

/** At most three characters and a unit: 999, 12k, 2G. */
export function abbreviated(count: number): string {
  const power = Math.floor((String(count).length - 1) / 3);
  return `${Math.floor(count / 1000 ** power)}${['', 'k', 'M', 'G'][power]}`;
}

/** As 4:05 or 1:04:05. */
export function countdown(seconds: number): string {
  const left = Math.ceil(seconds);
  const [hours, minutes] = [Math.floor(left / 3600), Math.floor(left / 60) % 60];
  const padded = (part: number): string => String(part).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${padded(minutes)}` : minutes}:${padded(left % 60)}`;
}
