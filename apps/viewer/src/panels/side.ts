import { Signal } from '@ashlar/core';
import { page } from '../page.ts';
import { onShortcut } from '../shortcuts.ts';

/** From this width the panel starts open. */
const ROOMY = '(min-width: 1000px)';

const tabs = [...page.tabs.querySelectorAll('button')];

/** Fires when another part of the panel has come into view. */
export const sideChanged: Signal = new Signal();

/** Whether the user can see that part of the panel. */
export function isOnShow(part: HTMLElement): boolean {
  return !page.side.hidden && !part.hidden;
}

/** Connects the panel's switch and its tabs. */
export function connectSide(): void {
  choose(tabs[0]);
  setOpen(matchMedia(ROOMY).matches);
  page.toggleSide.addEventListener('click', () => setOpen(page.toggleSide.ariaExpanded !== 'true'));
  for (const [at, tab] of tabs.entries()) {
    tab.addEventListener('click', () => choose(tab));
    tab.addEventListener('keydown', ({ key }) => {
      const next = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[key];
      if (next !== undefined) choose(tabs.at(next) ?? tab).focus();
    });
  }
  page.side.addEventListener('keydown', ({ key }) => key === 'Escape' && page.canvas.focus());
  onShortcut('?', () => {
    setOpen(true);
    choose(tabs[tabs.length - 1]).focus();
  });
}

function setOpen(open: boolean): void {
  page.side.hidden = !open;
  page.toggleSide.ariaExpanded = String(open);
  sideChanged.emit();
}

function choose(chosen: HTMLElement): HTMLElement {
  for (const tab of tabs) {
    tab.ariaSelected = String(tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    document.getElementById(tab.getAttribute('aria-controls') ?? '')?.toggleAttribute('hidden', tab !== chosen);
  }
  sideChanged.emit();
  return chosen;
}
