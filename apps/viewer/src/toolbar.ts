import { RASTERIZERS, SAMPLING_MODES, VIEWS } from '@ashlar/renderer';
import { offerEffects } from './effect-switches.ts';
import { showError } from './notices.ts';
import { page } from './page.ts';
import type { Viewport } from './viewport.ts';

/** Connects the toolbar's switches to a viewport, and enables the toolbar. */
export function connectToolbar(viewport: Viewport): void {
  const { renderer } = viewport;
  const { frameBuffer } = renderer;
  offer(page.view, VIEWS, renderer.view, (view) => {
    renderer.view = view;
    viewport.redraw();
  });
  offer(page.rasterizer, RASTERIZERS, renderer.rasterizer, (rasterizer) => {
    renderer.rasterizer = rasterizer;
    viewport.redraw();
  });
  offer(page.sampling, SAMPLING_MODES, frameBuffer.samplingMode, (mode) => {
    try {
      frameBuffer.samplingMode = mode;
      viewport.redraw();
    } catch (error) {
      // The window has too many pixels for it.
      page.sampling.value = frameBuffer.samplingMode;
      showError(error);
    }
  });
  offerEffects(page.effects, frameBuffer);
  renderer.failed.on(showError);
  page.resetCamera.addEventListener('click', () => viewport.resetCamera());
  page.toolbar.disabled = false;
}

function offer<Name extends string>(
  select: HTMLSelectElement,
  names: readonly Name[],
  current: Name,
  chosen: (name: Name) => void,
): void {
  select.append(...names.map((name) => new Option(name)));
  select.value = current;
  select.addEventListener('change', () => chosen(names[select.selectedIndex]));
}
