import { BlitList, type BlitSource } from '@ashlar/blit';
import { AshlarError, Signal, TickCounter } from '@ashlar/core';
import { messageOf, report } from '@ashlar/core/internal';
import { DebugOverlay } from './debug-overlay.ts';
import { installDefaults } from './defaults/install.ts';
import { type Canvas, DrawContext } from './draw/draw-context.ts';
import { checkGuiScale, type HudTarget, pixelsPerUnit } from './draw/gui-scale.ts';
import { FontRegistry } from './font/font-registry.ts';
import { VanillaHudElements } from './registry/anchors.ts';
import { HudElementRegistry } from './registry/element-registry.ts';
import { HudItemRegistry } from './registry/item-registry.ts';
import { type Entry, elementOf, HOOKS_BY_SCREEN, type HudScreen, LayerStack } from './registry/layer-stack.ts';
import { StatusBarRegistry } from './registry/status-bar-registry.ts';
import { Fades } from './state/fades.ts';
import type { PlayerState } from './state/player-state.ts';
import { type CheckedPlayerState, readState } from './state/read-state.ts';

/**
 * A HUD with the built-in elements. It holds nothing on the GPU: it fills a `BlitList`.
 *
 * @example
 * const hud = new Hud();
 * hud.state = { health: { value: 13 }, hotbar: { slots: [{ id: 'stone', count: 12 }] } };
 * renderer.frameBuffer.addOverlay(hud); // or: compositor.draw(hud.toList(texture), texture);
 */
export class Hud {
  /** Read in each frame: replace it or change it. */
  state: PlayerState = {};
  /** Hides all but the `sleep` element and what is attached to it. */
  hidden = false;

  /** An element, a height provider or `setupItem` failed. With no listener, the error goes to the console. */
  readonly failed: Signal<[error: AshlarError]> = new Signal();
  /** Messages fade as you advance it. */
  readonly tickCounter: TickCounter = new TickCounter();
  /** The images of hotbar items, by their `id`. */
  readonly icons: Map<string, BlitSource> = new Map();
  readonly fonts: FontRegistry = new FontRegistry();
  readonly debug: DebugOverlay = new DebugOverlay();
  readonly elements: HudElementRegistry;
  readonly items: HudItemRegistry;
  readonly statusBars: StatusBarRegistry;

  readonly #stack = new LayerStack();
  readonly #fades = new Fades();
  readonly #reported = new Set<string>();
  #guiScale: number | 'auto' = 'auto';
  #screen: HudScreen = 'game';
  #started = false;
  /** That of the frame being drawn. */
  #frameState: CheckedPlayerState | undefined;

  constructor() {
    this.elements = new HudElementRegistry(this.#stack);
    this.items = new HudItemRegistry(this.#stack, (error) => report(this.failed, error));
    this.statusBars = new StatusBarRegistry({
      stack: this.#stack,
      state: () => this.#frameState ?? readState(this.state),
      shows: (entry, state) => this.#shows(entry, state),
      fail: (what, thrown) => this.#fail(what, thrown),
    });
    installDefaults(this.#stack, {
      statusBars: this.statusBars,
      icons: this.icons,
      debug: this.debug,
      fades: this.#fades,
    });
  }

  /** CSS pixels a GUI unit, rounded to whole pixels of the target. Default `'auto'`: 2 at 720p, 3 at 1080p. */
  get guiScale(): number | 'auto' {
    return this.#guiScale;
  }
  set guiScale(scale: number | 'auto') {
    checkGuiScale(scale);
    this.#guiScale = scale;
  }

  /** Chooses the hooks that are drawn. Default `'game'`. */
  get screen(): HudScreen {
    return this.#screen;
  }
  set screen(screen: HudScreen) {
    if (!Object.hasOwn(HOOKS_BY_SCREEN, screen)) {
      const screens = Object.keys(HOOKS_BY_SCREEN).join(', ');
      throw new AshlarError('bad-hud-screen', `"${screen}" is not a screen of the HUD. Use one of ${screens}.`);
    }
    this.#screen = screen;
  }

  /** Whether the last frame had a message that will fade. If you draw on demand, keep drawing while this holds. */
  get isAnimating(): boolean {
    return this.#fades.pending;
  }

  /** Ends the registration of status bars, or throws for one with no element. The first frame does it otherwise. */
  start(): void {
    const [orphan] = this.#started ? [] : this.statusBars.orphans();
    if (orphan) throw orphan;
    this.#begin();
  }

  /** Adds the HUD to a list, laid out for a target of this size. */
  drawOverlay(list: BlitList, target: HudTarget): void {
    if (!(list instanceof BlitList)) {
      throw new AshlarError('bad-argument', "drawOverlay() takes a BlitList and then the target's size.");
    }
    const guiScale = pixelsPerUnit(this.#guiScale, target);
    const [width, height] = [Math.ceil(target.width / guiScale), Math.ceil(target.height / guiScale)];
    this.#begin();
    const state = readState(this.state);
    this.#fades.update(state, this.tickCounter);
    this.#frameState = state;
    try {
      const canvas = { list, width, height, guiScale, state, fonts: this.fonts };
      for (const entry of this.#stack.entries) if (this.#shows(entry, state)) this.#draw(entry, canvas);
    } finally {
      this.#frameState = undefined;
    }
  }

  /** A new list with the HUD in it, for a `BlitCompositor`. */
  toList(target: HudTarget): BlitList {
    const list = new BlitList();
    this.drawOverlay(list, target);
    return list;
  }

  #begin(): void {
    if (this.#started) return;
    this.#started = true;
    this.statusBars.freeze();
    for (const orphan of this.statusBars.orphans()) report(this.failed, orphan);
  }

  #shows({ removed, enabled, placing: { hook, root, condition } }: Entry, state: CheckedPlayerState): boolean {
    if (removed || !enabled || (this.hidden && root !== VanillaHudElements.SLEEP)) return false;
    return HOOKS_BY_SCREEN[this.#screen].includes(hook) && (condition?.(state) ?? true);
  }

  #draw(entry: Entry, canvas: Canvas & { readonly list: BlitList }): void {
    const [element, length] = [elementOf(entry), canvas.list.length];
    try {
      element(new DrawContext(canvas), this.tickCounter);
    } catch (thrown) {
      canvas.list.truncate(length);
      this.#fail(`The HUD element "${entry.id}" of "${entry.owner}"`, thrown);
    }
  }

  #fail(what: string, cause: unknown): void {
    if (this.#reported.has(what)) return;
    this.#reported.add(what);
    report(
      this.failed,
      new AshlarError('hud-element-failed', `${what} failed and is skipped: ${messageOf(cause)}`, { cause }),
    );
  }
}
