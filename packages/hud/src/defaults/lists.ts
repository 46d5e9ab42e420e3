import type { DrawContext } from '../draw/draw-context.ts';
import type { Feeds } from './feeds.ts';
import { HALF_HOTBAR, MARGIN, middleOf, THEME } from './theme.ts';
import { countdown, drawLabel, drawMeter, drawPanel, widest } from './widgets.ts';

const PADDING = 5;
const PLAYERS_PER_COLUMN = 20;
/** Milliseconds, below which each bar of the signal is lit. */
const PING_STEPS = [Number.POSITIVE_INFINITY, 600, 300, 150];
const SIGNAL_WIDTH = 2 * PING_STEPS.length;

export function drawBossBars(context: DrawContext): void {
  // The status effects may take the right third.
  const room = context.state.effects.length > 0 ? Math.floor(context.width / 3) : context.width - 2 * MARGIN;
  const [x, width] = [middleOf(context.width), Math.min(2 * HALF_HOTBAR, room)];
  let y = MARGIN;
  for (const { name, progress, color } of context.state.bossBars) {
    drawLabel(context, name, x, y, width, { align: 'center' });
    y += context.font.lineHeight + 1;
    drawMeter(context, x - middleOf(width), y, width, progress, color ?? '#c77dff');
    y += 8;
    if (y > context.height / 3) break;
  }
}

export function drawStatusEffects(context: DrawContext): void {
  const { font, state } = context;
  const [right, height] = [context.width - MARGIN, font.lineHeight + 5];
  let y = MARGIN + (state.demoSeconds === undefined ? 0 : height);
  for (const { name, seconds, color } of state.effects) {
    const time = seconds === undefined ? '' : countdown(seconds);
    const room = Math.min(font.getWidth(name), Math.floor(context.width / 5));
    const left = right - room - (time ? font.getWidth(time) + PADDING : 0) - 2 * PADDING - 7;
    drawPanel(context, left, y, right - left, height);
    context.fill(left + 4, y + middleOf(height) - 2, left + 9, y + middleOf(height) + 3, color ?? THEME.good);
    drawLabel(context, name, left + PADDING + 7, y + 3, room);
    context.drawText(time, right - PADDING, y + 3, { align: 'right', color: THEME.dim });
    y += height + 1;
    if (y + height > context.height / 3) break;
  }
}

export function drawDemoTimer(context: DrawContext): void {
  const { demoSeconds } = context.state;
  if (demoSeconds === undefined) return;
  drawLabel(context, countdown(demoSeconds), context.width - MARGIN - 1, MARGIN, context.width, { align: 'right' });
}

export function drawScoreboard(context: DrawContext, { statusBars }: Feeds): void {
  const { font, state } = context;
  if (!state.scoreboard) return;
  const { title } = state.scoreboard;
  const [pitch, top] = [font.lineHeight + 1, Math.ceil(context.height / 3) + MARGIN];
  const most = Math.floor(context.width / 3);
  const overBars = context.width - MARGIN - 2 * PADDING - most < middleOf(context.width) + HALF_HOTBAR;
  const bottom = context.height - (overBars ? statusBars.top - 10 : MARGIN);
  const scores = state.scoreboard.scores.slice(0, Math.max(Math.floor((bottom - top - 10) / pitch) - 1, 0));
  const [names, figures] = [scores.map(({ name }) => name), scores.map(({ score }) => String(score))];
  const figureRoom = widest(context, figures) + 2 * PADDING;
  const wanted = Math.max(font.getWidth(title), widest(context, names) + figureRoom);
  const room = Math.min(wanted, most);
  const right = context.width - MARGIN - PADDING;
  const left = right - room;

  drawPanel(context, left - PADDING, top, room + 2 * PADDING, (scores.length + 1) * pitch + 10);
  drawLabel(context, title, left + middleOf(room), top + 3, room, { align: 'center', color: THEME.accent });
  context.fill(left, top + pitch + 3, right, top + pitch + 4, THEME.rule);
  for (const [row, name] of names.entries()) {
    const y = top + 7 + (row + 1) * pitch;
    drawLabel(context, name, left, y, room - figureRoom);
    drawLabel(context, figures[row], right, y, room, { align: 'right', color: THEME.good });
  }
}

export function drawPlayerList(context: DrawContext): void {
  const { players } = context.state;
  if (players.length === 0) return;
  const pitch = context.font.lineHeight + 2;
  const mostRows = Math.max(Math.min(Math.floor((context.height - 6 * MARGIN) / pitch), PLAYERS_PER_COLUMN), 1);
  const columns = Math.ceil(players.length / mostRows);
  const rows = Math.ceil(players.length / columns);
  const wanted =
    Math.max(
      widest(
        context,
        players.map(({ name }) => name),
      ),
      60,
    ) +
    SIGNAL_WIDTH +
    10;
  const cell = Math.min(wanted, 160, Math.floor((context.width - 4 * MARGIN) / columns));
  // Below the boss bars, as far as there is room.
  const below = context.state.bossBars.length * (context.font.lineHeight + 9);
  const spare = Math.max(middleOf(context.height) - rows * pitch - 4 * MARGIN, 0);
  const [left, top] = [middleOf(context.width - cell * columns), 2 * MARGIN + 3 + Math.min(below, spare)];

  drawPanel(context, left - 3, top - 3, cell * columns + 5, rows * pitch + 5);
  for (const [index, { name, ping, color }] of players.entries()) {
    const [x, y] = [left + Math.floor(index / rows) * cell, top + (index % rows) * pitch];
    context.fill(x, y, x + cell - 1, y + pitch - 1, '#2a3040c0');
    drawLabel(context, name, x + 2, y + 1, cell - SIGNAL_WIDTH - 8, { color });
    if (ping !== undefined) drawSignal(context, ping, x + cell - SIGNAL_WIDTH - 2, y + pitch - 3);
  }
}

function drawSignal(context: DrawContext, ping: number, left: number, bottom: number): void {
  const lit = PING_STEPS.filter((limit) => ping < limit).length;
  const color = lit > 2 ? THEME.good : lit > 1 ? THEME.accent : THEME.bad;
  for (const bar of PING_STEPS.keys()) {
    context.fill(left + 2 * bar, bottom - 1 - 2 * bar, left + 2 * bar + 1, bottom, bar < lit ? color : THEME.rule);
  }
}
