import type { DrawContext } from '../draw/draw-context.ts';
import { type CheckedItem, HOTBAR_SLOTS } from '../state/read-state.ts';
import { CUBE, SELECTION } from './art.ts';
import type { Feeds } from './feeds.ts';
import { HALF_HOTBAR, MARGIN, middleOf, THEME } from './theme.ts';
import { abbreviated, drawLabel, drawPanel } from './widgets.ts';

const SLOT = 20;
const ICON = 16;
const CUBE_COLORS = ['#9aa3b2', '#7cc45a', '#c9955c', '#e0705a', '#e8d28a', '#6fb7e8', '#b48be0', '#5fcdb4'] as const;

export function drawHotbar(context: DrawContext, { icons }: Feeds): void {
  const { hotbar } = context.state;
  if (!hotbar) return;
  drawSlots(context, hotbar.selected, (slot, x, y) => {
    const item = hotbar.slots[slot];
    if (item) drawItem(context, item, icons, x, y);
  });
}

export function drawHeldItemName(context: DrawContext, { statusBars, fades }: Feeds): void {
  const { hotbar } = context.state;
  drawCaption(context, hotbar?.slots[hotbar.selected]?.name, statusBars.top, fades.opacities.itemName);
}

export function drawSpectatorMenu(context: DrawContext): void {
  const { spectator } = context.state;
  if (!spectator?.targets.length) return;
  drawSlots(context, spectator.selected, (slot, x, y) => {
    const name = spectator.targets[slot];
    if (!name) return;
    context.fill(x + 1, y + 1, x + ICON - 1, y + ICON - 1, colorFor(name));
    context.drawText([...name][0], x + ICON / 2, y + 3, { align: 'center', color: THEME.ink });
  });
}

export function drawSpectatorTarget(context: DrawContext, { statusBars }: Feeds): void {
  const { spectator } = context.state;
  drawCaption(context, spectator?.targets[spectator.selected], statusBars.top, 1);
}

/** In the row that a further status bar would have. */
function drawCaption(context: DrawContext, text: string | undefined, height: number, opacity: number): void {
  if (!text || opacity === 0) return;
  const y = context.height - height - context.font.lineHeight + 8;
  drawLabel(context, text, middleOf(context.width), y, context.width - 2 * MARGIN, { align: 'center', opacity });
}

function drawSlots(
  context: DrawContext,
  selected: number,
  drawSlot: (slot: number, x: number, y: number) => void,
): void {
  const [left, top] = [middleOf(context.width) - HALF_HOTBAR, context.height - 23];
  drawPanel(context, left, top, 2 * HALF_HOTBAR, SLOT + 2);
  for (let slot = 0; slot < HOTBAR_SLOTS; slot++) {
    const x = left + 2 + slot * SLOT;
    context.fill(x, top + 2, x + SLOT - 2, top + SLOT, slot === selected ? '#ffffff38' : '#ffffff14');
  }
  context.drawNineSlice(SELECTION, { x: left - 1 + selected * SLOT, y: top - 1, width: SLOT + 4, height: SLOT + 4 }, 3);
  for (let slot = 0; slot < HOTBAR_SLOTS; slot++) drawSlot(slot, left + 3 + slot * SLOT, top + 3);
}

function drawItem(context: DrawContext, item: CheckedItem, icons: Feeds['icons'], x: number, y: number): void {
  const icon = icons.get(item.id);
  if (icon) context.drawSprite(icon, x, y, { width: ICON, height: ICON });
  else context.drawSprite(CUBE, x, y, { tint: item.color ?? colorFor(item.id) });
  if (item.durability < 1) {
    const color = item.durability > 0.5 ? THEME.good : item.durability > 0.2 ? THEME.accent : THEME.bad;
    context.fill(x + 1, y + 14, x + 15, y + 16, THEME.ink);
    context.fill(x + 1, y + 14, x + 1 + Math.ceil(14 * item.durability), y + 15, color);
  }
  if (item.count > 1) {
    const top = y + ICON + 2 - context.font.lineHeight;
    context.drawText(abbreviated(item.count), x + ICON, top, { align: 'right', shadow: true, color: THEME.text });
  }
}

function colorFor(name: string): (typeof CUBE_COLORS)[number] {
  const hash = [...name].reduce((sum, character) => (31 * sum + character.charCodeAt(0)) % 65_521, 0);
  return CUBE_COLORS[hash % CUBE_COLORS.length];
}
