import type { Renderer } from '@ashlar/renderer';
import { Hotbar } from './building/hotbar.ts';
import { connectTools } from './building/tools.ts';
import type { HudOverlay } from './hud-overlay.ts';
import { showError, showWarnings } from './notices.ts';
import { page } from './page.ts';
import { connectBlockList } from './panels/block-list.ts';
import { control, onInput } from './panels/controls.ts';
import { connectGraph } from './panels/graph.ts';
import { Inspector } from './panels/inspector.ts';
import { connectSettings } from './panels/settings.ts';
import { connectSlice } from './panels/slice.ts';
import { Stats } from './panels/stats.ts';
import { connectTransport } from './panels/transport.ts';
import { ViewLink } from './sharing/link.ts';
import { savePicture } from './sharing/picture.ts';
import { onShortcut } from './shortcuts.ts';
import { Viewport } from './viewport/viewport.ts';

const DEVICE_RESTORED =
  'The GPU was reset, and the scene has been restored. If that happens again, it may be too heavy.';

/** The viewport with all that the page has around it, wherever its exhibits come from. */
export class Workbench {
  readonly viewport: Viewport;
  readonly hotbar: Hotbar = new Hotbar();
  readonly stats: Stats;
  readonly link: ViewLink;
  #hud: Promise<HudOverlay> | undefined;

  constructor(renderer: Renderer) {
    const viewport = new Viewport(renderer, page.canvas);
    this.viewport = viewport;
    this.stats = new Stats(viewport);
    connectSettings(viewport);
    connectTransport(viewport);
    connectTools(viewport, new Inspector(viewport), this.hotbar);
    connectSlice(viewport);
    connectBlockList(viewport, this.hotbar);
    connectGraph(viewport, this.stats);
    onInput(['hud'], () => this.loadHud().then(() => viewport.redraw(), showError));
    onShortcut('h', () => control('hud').click());
    // Last, since it sets controls that the others must have prepared.
    this.link = new ViewLink(viewport);

    viewport.failed.on(showError);
    renderer.failed.on(showError);
    renderer.deviceRestored.on(() => showWarnings(renderer, [DEVICE_RESTORED]));
    viewport.shown.on(({ name }) => {
      document.title = `${name} · Ashlar`;
      page.modelName.textContent = name;
      for (const button of [page.save, page.share]) button.disabled = false;
    });
    page.save.addEventListener('click', () => savePicture(viewport).catch(showError));
    page.toolbar.disabled = false;
  }

  /** The HUD's code and font are fetched when they are first wanted. */
  loadHud(): Promise<HudOverlay> {
    this.#hud ??= import('./hud-overlay.ts').then(({ HudOverlay }) => new HudOverlay(this));
    return this.#hud;
  }
}
