import type { DrawContext } from '../draw/draw-context.ts';
import { type Anchor, VanillaHudElements as Id } from '../registry/anchors.ts';
import { type CheckedGauge, type CheckedPlayerState, ROW } from '../state/read-state.ts';
import { BUBBLE, GOLDEN_HEART, HEART, HORSESHOE, type Icon, LOAF, SHIELD } from './art.ts';
import type { BuiltInElement } from './feeds.ts';
import { HALF_HOTBAR, middleOf, THEME } from './theme.ts';
import { abbreviated, drawMeter } from './widgets.ts';

const ICONS_PER_ROW = ROW / 2;
const BAR_HEIGHT = 10;

/** An icon, and how many of its halves are filled. */
type Cell = readonly [icon: Icon, halves: number];

/** Its picture and its height both come from its cells, so they cannot disagree. */
export interface StatusBar {
  readonly side: 'left' | 'right';
  readonly height: (state: CheckedPlayerState) => number;
  readonly draw: BuiltInElement;
}

function cellsOf(icon: Icon, gauge: CheckedGauge | undefined): Cell[] {
  if (!gauge) return [];
  return Array.from({ length: Math.ceil(gauge.max / 2) }, (_, index) => [icon, gauge.value - 2 * index]);
}

function statusBar(
  id: Anchor,
  side: 'left' | 'right',
  cellsIn: (state: CheckedPlayerState) => Cell[],
  pitchOf: (rows: number) => number = () => BAR_HEIGHT,
): StatusBar {
  return {
    side,
    height(state) {
      const rows = Math.ceil(cellsIn(state).length / ICONS_PER_ROW);
      return rows === 0 ? 0 : BAR_HEIGHT + (rows - 1) * pitchOf(rows);
    },
    draw(context, { statusBars }) {
      const cells = cellsIn(context.state);
      const pitch = pitchOf(Math.ceil(cells.length / ICONS_PER_ROW));
      const [middle, bottom] = [middleOf(context.width), context.height - statusBars.getHeight(id)];
      // Backward, so that crowded rows lie behind the lowest.
      for (let index = cells.length - 1; index >= 0; index--) {
        const inward = 8 * (index % ICONS_PER_ROW);
        const x = side === 'left' ? middle - HALF_HOTBAR + inward : middle + HALF_HOTBAR - 9 - inward;
        drawCell(context, cells[index], x, bottom - Math.floor(index / ICONS_PER_ROW) * pitch, side);
      }
    },
  };
}

function drawCell(context: DrawContext, [icon, halves]: Cell, x: number, y: number, side: 'left' | 'right'): void {
  context.drawSprite(halves >= 2 ? icon.full : icon.empty, x, y);
  if (halves !== 1) return;
  const from = { x: side === 'left' ? 0 : 4, y: 0, width: 5, height: 9 };
  context.drawSprite(icon.full, x + from.x, y, { from });
}

function hearts({ health }: CheckedPlayerState): Cell[] {
  const extra = health?.absorption ?? 0;
  return [...cellsOf(HEART, health), ...cellsOf(GOLDEN_HEART, { value: extra, max: extra })];
}

export const HEALTH = statusBar(Id.HEALTH_BAR, 'left', hearts, (rows) => Math.max(12 - rows, 3));
export const ARMOR = statusBar(Id.ARMOR_BAR, 'left', ({ armor }) => (armor?.value ? cellsOf(SHIELD, armor) : []));
export const MOUNT = statusBar(Id.MOUNT_HEALTH, 'right', ({ mountHealth }) => cellsOf(HORSESHOE, mountHealth));
export const FOOD = statusBar(Id.FOOD_BAR, 'right', ({ food, mountHealth }) =>
  mountHealth ? [] : cellsOf(LOAF, food),
);
export const AIR = statusBar(Id.AIR_BAR, 'right', ({ air }) =>
  air && air.value < air.max ? cellsOf(BUBBLE, air) : [],
);

export function drawExperienceBar(context: DrawContext): void {
  const { experience } = context.state;
  if (!experience) return;
  const x = middleOf(context.width) - HALF_HOTBAR;
  drawMeter(context, x, context.height - 29, 2 * HALF_HOTBAR, experience.progress, THEME.good);
}

export function drawExperienceLevel(context: DrawContext): void {
  const level = context.state.experience?.level;
  if (!level) return;
  const [text, x, y] = [abbreviated(level), middleOf(context.width), context.height - 39];
  for (const step of [-1, 1]) {
    context.drawText(text, x + step, y, { align: 'center', color: THEME.ink });
    context.drawText(text, x, y + step, { align: 'center', color: THEME.ink });
  }
  context.drawText(text, x, y, { align: 'center', color: THEME.good });
}
