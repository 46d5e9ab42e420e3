import { page } from './page.ts';

const PRINTABLE_ASCII = /^[ -~]$/;

/** The character of a key, in lower case. On a keyboard of another script, the Latin letter that is in its place. */
export function characterOf({ key, code }: KeyboardEvent): string {
  const letter = key.length === 1 && !PRINTABLE_ASCII.test(key) ? /^Key(.)$/.exec(code)?.[1] : undefined;
  return (letter ?? key).toLowerCase();
}

/** Calls back when a character is typed while the scene has the keyboard, in either letter case. */
export function onShortcut(character: string, pressed: () => void): void {
  page.canvas.addEventListener('keydown', (event) => {
    if (event.repeat || event.ctrlKey || event.metaKey || event.altKey || characterOf(event) !== character) return;
    event.preventDefault();
    pressed();
  });
}

/** Calls back for Escape anywhere on the page, unless that closes the menu. */
export function onEscape(pressed: () => void): void {
  addEventListener('keydown', ({ key }) => key === 'Escape' && !page.openMenu.matches(':popover-open') && pressed());
}

/** Gives the scene the keys that nothing else has a use for, so that nobody has to click on it first. */
export function leadKeysToScene(): void {
  const { canvas } = page;
  addEventListener('keydown', (event) => {
    if (event.target !== document.body || !(event.key.length === 1 || event.key.startsWith('Arrow'))) return;
    canvas.focus();
    if (!canvas.dispatchEvent(new KeyboardEvent(event.type, event))) event.preventDefault();
  });
  // Whoever clicks on Fly goes on to press W. A label hands its click on to its input, which then takes the focus.
  page.bars.addEventListener('pointerup', () => setTimeout(() => canvas.focus()));
}
