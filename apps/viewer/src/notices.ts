import { AshlarError } from '@ashlar/core';
import { messageOf } from '@ashlar/core/internal';
import { page } from './page.ts';

const NO_WEBGPU =
  'It needs WebGPU, which this browser does not offer here. Try a current Chrome, Edge, Firefox or Safari with ' +
  'graphics acceleration turned on, and open the page from localhost or over https.';

/** Fills a notice with lines, or hides it if there are none. */
export function showNotice(notice: HTMLElement, lines: readonly string[]): void {
  const items = lines.map((textContent) => Object.assign(document.createElement('li'), { textContent }));
  notice.querySelector('ul')?.replaceChildren(...items);
  notice.querySelector('button')?.addEventListener('click', dismiss);
  notice.hidden = lines.length === 0;
}

export function showError(error: unknown): void {
  showNotice(page.error, [messageOf(error)]);
}

/** Replaces the whole page with the reason why nothing can be drawn. */
export function showFatal(error: unknown): void {
  const missing = error instanceof AshlarError && error.code === 'no-webgpu';
  page.fatalReason.textContent = missing ? NO_WEBGPU : messageOf(error);
  page.fatal.hidden = false;
  page.overlay.remove();
}

function dismiss(this: HTMLElement): void {
  this.closest('.notice')?.setAttribute('hidden', '');
}
