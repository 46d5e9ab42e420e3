import type { DrawContext } from '../draw/draw-context.ts';
import type { Feeds } from './feeds.ts';
import { HALF_HOTBAR, MARGIN, middleOf, THEME } from './theme.ts';
import { drawLabel, drawPanel, widest } from './widgets.ts';

const [LEAST_CHAT_WIDTH, CHAT_WIDTH] = [160, 260];
const [CHAT_ROWS, OPEN_CHAT_ROWS] = [10, 20];
const PADDING = 3;

export function drawChat(context: DrawContext, feeds: Feeds): void {
  const { font, state } = context;
  const beside = middleOf(context.width) - HALF_HOTBAR - 2 * MARGIN;
  const fitsBeside = beside >= LEAST_CHAT_WIDTH;
  const width = Math.min(fitsBeside ? beside : Math.floor((2 * context.width) / 3) - 5 * MARGIN, CHAT_WIDTH);
  const pitch = font.lineHeight + 1;
  let y = fitsBeside ? context.height - MARGIN : aboveMessages(context, feeds);
  // Closed, it leaves the title clear.
  const room = Math.floor((state.chatOpen ? y : y - middleOf(context.height) + 16) / pitch);
  let rowsLeft = Math.min(state.chatOpen ? OPEN_CHAT_ROWS : CHAT_ROWS, Math.max(room, 2));

  for (let index = state.chat.length - 1; index >= 0 && rowsLeft > 0; index--) {
    const { sender, text, color } = state.chat[index];
    const opacity = state.chatOpen ? 1 : feeds.fades.opacities.chat[index];
    if (opacity === 0) continue;
    const name = sender && `${font.trim(sender, width / 3)}:`;
    const indent = name ? font.getWidth(name) + font.space + 1 : 0;
    const rows = font.wrap(text, width - 2 * PADDING - indent).slice(0, rowsLeft);
    rowsLeft -= rows.length;
    y -= rows.length * pitch;
    const right = MARGIN + 2 * PADDING + indent + widest(context, rows);
    context.fill(MARGIN, y, right, y + rows.length * pitch, THEME.shade, { opacity });
    context.drawText(name, MARGIN + PADDING, y, { color: THEME.accent, shadow: true, opacity });
    for (const [row, part] of rows.entries()) {
      const style = { color: color ?? THEME.text, shadow: true, opacity };
      context.drawText(part, MARGIN + PADDING + indent, y + row * pitch, style);
    }
  }
}

export function drawTitle(context: DrawContext, { fades }: Feeds): void {
  const [{ title }, opacity] = [context.state, fades.opacities.title];
  if (!title || opacity === 0) return;
  const [x, room, { lineHeight }] = [middleOf(context.width), context.width - 2 * MARGIN, context.font];
  const scaleFor = (text: string, most: number): number =>
    Math.max(Math.min(Math.floor(room / Math.max(context.getTextWidth(text), 1)), most), 1);
  const [large, small] = [scaleFor(title.text, 3), scaleFor(title.subtitle, context.height >= 480 ? 2 : 1)];
  // Both stand clear of the crosshair.
  const y = middleOf(context.height) - 16 - small * lineHeight;
  const style = { align: 'center', opacity } as const;
  drawLabel(context, title.text, x, y - 4 - large * lineHeight, room, { ...style, scale: large, color: title.color });
  drawLabel(context, title.subtitle, x, y, room, { ...style, scale: small });
}

export function drawOverlayMessage(context: DrawContext, feeds: Feeds): void {
  const [{ overlayMessage }, opacity] = [context.state, feeds.fades.opacities.overlayMessage];
  if (!overlayMessage?.text || opacity === 0) return;
  const [x, y, room] = [middleOf(context.width), aboveMessages(context, feeds) + 2, context.width - 4 * MARGIN];
  const width = Math.min(context.getTextWidth(overlayMessage.text), room);
  drawPanel(context, x - middleOf(width) - 5, y, width + 10, context.font.lineHeight + 5, opacity);
  drawLabel(context, overlayMessage.text, x, y + 3, room, { align: 'center', color: overlayMessage.color, opacity });
}

export function drawSubtitles(context: DrawContext, feeds: Feeds): void {
  const { subtitles } = context.state;
  if (subtitles.length === 0) return;
  const room = Math.min(widest(context, subtitles), Math.floor(context.width / 3));
  const [right, height] = [context.width - MARGIN, subtitles.length * context.font.lineHeight + 6];
  const fitsBeside = right - room - 8 > middleOf(context.width) + HALF_HOTBAR;
  const top = (fitsBeside ? context.height - MARGIN : aboveMessages(context, feeds)) - height;
  drawPanel(context, right - room - 8, top, room + 8, height);
  for (const [row, text] of subtitles.entries()) {
    drawLabel(context, text, right - 4, top + 3 + row * context.font.lineHeight, room, { align: 'right' });
  }
}

/** The top of the status bars, the held item's name and the overlay message. */
function aboveMessages({ height, font }: DrawContext, { statusBars }: Feeds): number {
  return height - statusBars.top - 2 * font.lineHeight - 1;
}
