import type { LiveClient } from '@ashlar/stage/live';
import type { HudOverlay } from '../hud-overlay.ts';
import { page } from '../page.ts';
import { onShortcut } from '../shortcuts.ts';
import type { Workbench } from '../workbench.ts';
import { connectChat } from './chat-box.ts';

/** Puts the server's HUD state over the picture, with what only this viewer knows: its slot, and what it holds open. */
export function connectLiveHud(client: LiveClient, overlay: HudOverlay, { viewport, hotbar }: Workbench): void {
  const { hud } = overlay;
  let chatOpen = false;
  /** The slot that the server last chose. The user's choice holds until it chooses another. */
  let suggested: number | undefined;

  overlay.served = () => ({ ...client.hud, chatOpen });
  client.hudChanged.on(() => {
    const selected = client.hud.hotbar?.selected;
    hotbar.select(selected !== suggested && Number.isInteger(selected) ? Number(selected) : hotbar.selected);
    suggested = selected;
  });
  connectChat(client, (open) => {
    chatOpen = open;
    viewport.redraw();
  });

  const showScreen = (screen: 'scores' | 'game'): void => {
    if (hud.screen !== screen) viewport.redraw();
    hud.screen = screen;
  };
  onShortcut('p', () => showScreen('scores'));
  for (const type of ['keyup', 'blur']) page.canvas.addEventListener(type, () => showScreen('game'));
}
