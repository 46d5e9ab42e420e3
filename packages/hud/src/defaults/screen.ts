import type { DrawContext } from '../draw/draw-context.ts';
import { CROSSHAIR } from './art.ts';
import { middleOf } from './theme.ts';

export function drawCrosshair(context: DrawContext): void {
  const reach = middleOf(CROSSHAIR.width);
  context.drawSprite(CROSSHAIR, middleOf(context.width) - reach, middleOf(context.height) - reach);
}

export function drawVignette(context: DrawContext): void {
  const { width, height, state } = context;
  if (!state.vignette?.strength) return;
  const { color, strength: opacity } = state.vignette;
  const depth = Math.ceil(height / 4);
  context.fillGradient(0, 0, width, depth, color, `${color}00`, { opacity });
  context.fillGradient(0, height - depth, width, height, `${color}00`, color, { opacity });
}

export function drawSleep(context: DrawContext): void {
  const { width, height, state } = context;
  if (state.sleep > 0) context.fill(0, 0, width, height, '#0b0e1a', { opacity: state.sleep });
}
