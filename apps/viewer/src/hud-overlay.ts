import { Hud, type HudElement, type PlayerState, VanillaHudElements } from '@ashlar/hud';
import { withBlockColor } from './building/item-colors.ts';
import { showError } from './notices.ts';
import { page } from './page.ts';
import { control } from './panels/controls.ts';
import type { Workbench } from './workbench.ts';

/** While a message waits to fade, at most this share of the time goes to drawing. */
const FADING_LOAD = 0.1;
const SHORTEST_PAUSE_MS = 50;

/** The HUD over the picture: the hotbar and the frame's figures when the user asks, and whatever a server says. */
export class HudOverlay {
  readonly hud: Hud = new Hud();
  /** With this set, the HUD is always drawn. */
  served: (() => PlayerState) | undefined;
  #clockedAt = performance.now();
  #fading: ReturnType<typeof setTimeout> | undefined;

  constructor({ viewport, hotbar, stats }: Workbench) {
    const { hud } = this;
    const wanted = (): boolean => Boolean(this.served) || control('hud').checked;
    hud.failed.on(showError);
    hud.elements.replaceElement(VanillaHudElements.DEBUG, belowBars);
    viewport.renderer.frameBuffer.addOverlay({
      drawOverlay: (list, target) => {
        if (!wanted()) return;
        const now = performance.now();
        hud.tickCounter.advance((now - this.#clockedAt) / 1000);
        this.#clockedAt = now;
        const registry = viewport.exhibit.site?.mesher.world.registry;
        const slots = hotbar.slots.map((item) => item && (registry ? withBlockColor(item, registry) : item));
        const { selected } = hotbar;
        hud.state = { ...this.served?.(), hotbar: slots.length > 0 ? { slots, selected } : undefined };
        const eye = viewport.navigation.pose.eye.map((value) => value.toFixed(2));
        Object.assign(hud.debug, {
          visible: control('hud').checked,
          stats: stats.latest,
          lines: [`Eye ${eye.join(' ')}`],
        });
        hud.drawOverlay(list, target);
      },
    });
    hotbar.changed.on(() => wanted() && viewport.redraw());
    viewport.drawn.on((milliseconds) => {
      hud.debug.addFrameTime(milliseconds);
      clearTimeout(this.#fading);
      if (!wanted() || !hud.isAnimating) return;
      this.#fading = setTimeout(() => viewport.redraw(), Math.max(milliseconds / FADING_LOAD, SHORTEST_PAUSE_MS));
    });
    // Figures come after their frame. Times differ in every one, so following those would never end.
    stats.updated.on(() => {
      const stale = hud.debug.stats?.triangles?.rasterized !== stats.latest?.triangles.rasterized;
      if (stale && control('hud').checked) viewport.redraw();
    });
  }
}

/** Moves an element down from the top left corner, where the page's own bars reach into that half of the picture. */
function belowBars(element: HudElement): HudElement {
  return (context, tickCounter) => {
    const { bars, canvas } = page;
    const inTheWay = [...bars.querySelectorAll('div')].filter((bar) => bar.offsetLeft < canvas.clientWidth / 2);
    const covered = Math.max(0, ...inTheWay.map((bar) => bar.offsetTop + bar.offsetHeight));
    context.matrices.push();
    context.matrices.translate(0, Math.round((covered * context.height) / Math.max(canvas.clientHeight, 1)));
    element(context, tickCounter);
    context.matrices.pop();
  };
}
