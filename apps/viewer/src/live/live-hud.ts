import { type HotbarItem, Hud, type PlayerState } from '@ashlar/hud';
import type { LiveClient } from '@ashlar/stage/live';
import { showError } from '../notices.ts';
import type { Viewport } from '../viewport.ts';

/** While a message waits to fade, at most this share of the time goes to drawing. */
const FADING_LOAD = 0.1;
const SHORTEST_PAUSE_MS = 50;

/** The server's HUD state over the picture, with what only this viewer knows: its slot, and what it holds open. */
export class LiveHud {
  readonly #hud = new Hud();
  readonly #client: LiveClient;
  readonly #viewport: Viewport;
  /** Blocks that the user has copied, by slot. */
  readonly #copied = new Map<number, HotbarItem>();
  #selected = 0;
  /** The slot that the server last chose. The user's choice holds until it chooses another. */
  #suggested: number | undefined;
  #chatOpen = false;
  #clockedAt = performance.now();
  #fading: ReturnType<typeof setTimeout> | undefined;

  constructor(client: LiveClient, viewport: Viewport) {
    this.#client = client;
    this.#viewport = viewport;
    this.#hud.failed.on(showError);
    viewport.renderer.frameBuffer.addOverlay({
      drawOverlay: (list, target) => {
        const now = performance.now();
        this.#hud.clock.advance((now - this.#clockedAt) / 1000);
        this.#clockedAt = now;
        this.#hud.state = this.#state();
        this.#hud.drawOverlay(list, target);
      },
    });
    client.hudChanged.on(() => {
      const suggested = client.hud.hotbar?.selected;
      if (suggested !== this.#suggested && Number.isInteger(suggested)) this.#selected = Number(suggested);
      this.#suggested = suggested;
      viewport.redraw();
    });
    viewport.drawn.on((milliseconds) => {
      clearTimeout(this.#fading);
      if (!this.#hud.animating) return;
      this.#fading = setTimeout(() => viewport.redraw(), Math.max(milliseconds / FADING_LOAD, SHORTEST_PAUSE_MS));
    });
  }

  /** The key of the block in the chosen slot. */
  get held(): string | undefined {
    return this.#slots()[this.#selected]?.id;
  }

  select(slot: number): void {
    this.#selected = slot;
    this.#viewport.redraw();
  }

  hold(item: HotbarItem): void {
    this.#copied.set(this.#selected, item);
    this.#viewport.redraw();
  }

  showChat(open: boolean): void {
    this.#chatOpen = open;
    this.#viewport.redraw();
  }

  showPlayers(shown: boolean): void {
    const screen = shown ? 'scores' : 'game';
    if (this.#hud.screen === screen) return;
    this.#hud.screen = screen;
    this.#viewport.redraw();
  }

  #slots(): (HotbarItem | null)[] {
    const given = this.#client.hud.hotbar?.slots;
    const slots = Array.isArray(given) ? [...given] : [];
    for (const [slot, item] of this.#copied) slots[slot] = item;
    return slots;
  }

  #state(): PlayerState {
    const slots = this.#slots();
    const hotbar = slots.length > 0 ? { slots, selected: this.#selected } : undefined;
    return { ...this.#client.hud, hotbar, chatOpen: this.#chatOpen };
  }
}
