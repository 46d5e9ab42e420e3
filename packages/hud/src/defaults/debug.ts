import { type DebugOverlay, KEPT_FRAMES } from '../debug-overlay.ts';
import type { DrawContext } from '../draw/draw-context.ts';
import { entries, line, optionalNumber } from '../state/untrusted.ts';
import type { Feeds } from './feeds.ts';
import { MARGIN, THEME } from './theme.ts';
import { drawPanel } from './widgets.ts';

const PADDING = 5;
const WIDTH = KEPT_FRAMES + 30;
const GRAPH_HEIGHT = 24;
const MAX_PASSES = 10;
const MAX_LINES = 16;
/** Milliseconds: a frame at 60 a second, with room for a timer's jitter. */
const SMOOTH = 17.5;

interface Row {
  readonly label: string;
  readonly value?: string;
  /** Of the time of all passes. */
  readonly share?: number;
}

export function drawDebug(context: DrawContext, { debug }: Feeds): void {
  const { font } = context;
  const { frameTimes } = debug;
  const [left, pitch] = [MARGIN + PADDING, font.lineHeight];
  const graphHeight = frameTimes.length > 0 ? pitch + GRAPH_HEIGHT + 4 : 0;
  const rows = rowsOf(debug).slice(0, Math.max(Math.floor((context.height - graphHeight - 16) / pitch), 0));
  if (graphHeight + rows.length === 0) return;

  drawPanel(context, MARGIN, MARGIN, WIDTH + 2 * PADDING, graphHeight + rows.length * pitch + 7);
  if (graphHeight > 0) drawFrameTimes(context, frameTimes, left, MARGIN + 4);
  for (const [index, { label, value = '', share }] of rows.entries()) {
    const y = MARGIN + 4 + graphHeight + index * pitch;
    if (share) context.fill(left - 1, y, left + Math.ceil(share * WIDTH), y + pitch - 1, '#6fb7e850');
    const taken = context.drawText(value, left + WIDTH, y, { align: 'right', color: THEME.text });
    const color = share === undefined ? THEME.dim : THEME.text;
    context.drawText(font.trim(label, WIDTH - (taken && taken + PADDING)), left, y, { color });
  }
}

function drawFrameTimes(context: DrawContext, times: readonly number[], left: number, top: number): void {
  const mean = times.reduce((sum, ms) => sum + ms, 0) / times.length;
  const rate = 1000 / Math.max(mean, 0.1);
  context.drawText(`${rate.toFixed(rate < 10 ? 1 : 0)} fps`, left, top, { color: THEME.accent });
  context.drawText(milliseconds(mean), left + WIDTH, top, { align: 'right', color: THEME.text });

  const ceiling = Math.ceil(Math.max(2 * SMOOTH, ...times));
  const [right, bottom] = [left + KEPT_FRAMES, top + context.font.lineHeight + GRAPH_HEIGHT];
  context.fill(left, bottom - GRAPH_HEIGHT, right, bottom, '#00000050');
  for (const [index, ms] of times.entries()) {
    const x = right - times.length + index;
    const color = ms <= SMOOTH ? THEME.good : ms <= 2 * SMOOTH ? THEME.accent : THEME.bad;
    context.fill(x, bottom - Math.max(Math.round((GRAPH_HEIGHT * ms) / ceiling), 1), x + 1, bottom, color);
  }
  const axis = { align: 'right', color: THEME.dim } as const;
  context.drawText(
    context.font.trim(String(ceiling), WIDTH - KEPT_FRAMES),
    left + WIDTH,
    bottom - GRAPH_HEIGHT - 1,
    axis,
  );
  context.drawText('0', left + WIDTH, bottom - context.font.lineHeight + 2, axis);
}

function rowsOf({ stats, lines }: DebugOverlay): Row[] {
  const rows: Row[] = stats?.adapter ? [{ label: line(stats.adapter) }] : [];
  if (stats?.triangles) {
    rows.push({ label: 'Triangles', value: grouped(stats.triangles.source) });
    rows.push({ label: 'Rasterized', value: grouped(stats.triangles.rasterized) });
  }
  if (stats?.gpuBytes !== undefined) {
    rows.push({ label: 'GPU memory', value: `${(amount(stats.gpuBytes) / 2 ** 20).toFixed(1)} MiB` });
  }
  return [...rows, ...entries(lines, MAX_LINES).map((text) => ({ label: line(text) })), ...passRows(stats?.passes)];
}

/** Slowest first. The fastest of many are summed, so that the shares still make a whole. */
function passRows(passes: Readonly<Record<string, number>> | undefined): Row[] {
  const times = Object.entries(passes ?? {}).map(([name, ms]) => ({ name, ms: amount(ms) }));
  const sum = (part: typeof times): number => part.reduce((total, { ms }) => total + ms, 0);
  const total = sum(times.sort((a, b) => b.ms - a.ms));
  if (times.length > MAX_PASSES) {
    const rest = times.splice(MAX_PASSES - 1);
    times.push({ name: `${rest.length} more`, ms: sum(rest) });
  }
  return times.map(({ name, ms }) => ({ label: line(name), value: milliseconds(ms), share: total && ms / total }));
}

function amount(value: unknown): number {
  return optionalNumber(value, 0, 1e12) ?? 0;
}

function milliseconds(ms: number): string {
  return `${amount(ms).toFixed(ms < 1 ? 2 : 1)} ms`;
}

function grouped(count: number): string {
  return String(Math.round(amount(count))).replace(/\B(?=(\d{3})+$)/g, ',');
}
