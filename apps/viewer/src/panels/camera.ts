import { page } from '../page.ts';
import { onShortcut } from '../shortcuts.ts';
import type { Viewport } from '../viewport/viewport.ts';
import { control, onInput } from './controls.ts';

/** Connects the camera's mode, speed, field of view and reset. */
export function connectCamera(viewport: Viewport): void {
  const { navigation } = viewport;
  const modes = page.settings.elements.namedItem('camera') as RadioNodeList;
  onInput(['camera'], () => navigation.setFlying(modes.value === 'fly'));
  onInput(['speed'], () => navigation.setPace(2 ** control('speed').valueAsNumber));
  onInput(['fov'], () => {
    navigation.camera.fov = control('fov').valueAsNumber;
    navigation.moved = true;
    viewport.redrawMoving();
  });
  onShortcut('f', () => [...modes].find(({ checked }) => !checked)?.click());
  onShortcut('r', () => viewport.moveCamera());
  page.resetCamera.addEventListener('click', () => viewport.moveCamera());
}
