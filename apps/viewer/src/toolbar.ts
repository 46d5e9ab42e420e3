import { RASTERIZERS, VIEWS } from '@ashlar/renderer';
import { page } from './page.ts';
import type { Viewport } from './viewport.ts';

/** Connects the toolbar's switches to a viewport, and enables the toolbar. */
export function connectToolbar(viewport: Viewport): void {
  const { renderer } = viewport;
  offer(page.view, VIEWS, renderer.view, (view) => {
    renderer.view = view;
    viewport.redraw();
  });
  offer(page.rasterizer, RASTERIZERS, renderer.rasterizer, (rasterizer) => {
    renderer.rasterizer = rasterizer;
    viewport.redraw();
  });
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
