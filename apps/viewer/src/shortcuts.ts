import { page } from './page.ts';

/** Calls back when a character is typed while the scene has the keyboard, in either letter case. */
export function onShortcut(character: string, pressed: () => void): void {
  page.canvas.addEventListener('keydown', (event) => {
    if (event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key.toLowerCase() !== character) return;
    event.preventDefault();
    pressed();
  });
}
