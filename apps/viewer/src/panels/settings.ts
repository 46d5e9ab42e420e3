import { RASTERIZERS, SAMPLING_MODES, VIEWS } from '@ashlar/renderer';
import { showError } from '../notices.ts';
import { page } from '../page.ts';
import type { Viewport } from '../viewport/viewport.ts';
import { connectCamera } from './camera.ts';
import { type Control, control, onInput, showValue } from './controls.ts';
import { connectSun } from './sun.ts';

/** Connects the settings of the picture and the camera to a viewport. */
export function connectSettings(viewport: Viewport): void {
  const { renderer } = viewport;
  const { frameBuffer } = renderer;
  document.addEventListener('input', ({ target }) => showValue(target as Control));
  for (const slider of page.settings.querySelectorAll('input')) showValue(slider);

  /** The first name is the renderer's default. */
  function offer<Name extends string>(name: string, names: readonly Name[], apply: (name: Name) => void): void {
    const select = control<HTMLSelectElement>(name);
    select.append(...names.map((each) => new Option(each)));
    let applied = 0;
    onInput([name], () => {
      try {
        apply(names[select.selectedIndex]);
        applied = select.selectedIndex;
        viewport.redraw();
      } catch (error) {
        // The window has too many pixels for that sampling mode.
        select.selectedIndex = applied;
        showError(error);
      }
    });
  }
  offer('view', VIEWS, (view) => Object.assign(renderer, { view }));
  offer('rasterizer', RASTERIZERS, (rasterizer) => Object.assign(renderer, { rasterizer }));
  offer('aa', SAMPLING_MODES, (samplingMode) => Object.assign(frameBuffer, { samplingMode }));
  onInput(['lod-error'], () => {
    renderer.lodError = control('lod-error').valueAsNumber;
    viewport.redraw();
  });

  onInput(['post'], () => {
    import('./effects.ts').then(({ applyEffects }) => applyEffects(viewport)).catch(showError);
  });
  connectSun(viewport);
  connectCamera(viewport);
}
