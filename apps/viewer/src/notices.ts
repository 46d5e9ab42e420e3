import { AshlarError } from '@ashlar/core';
import { messageOf } from '@ashlar/core/internal';
import { element, formatCount } from './elements.ts';
import { page } from './page.ts';
import { onEscape } from './shortcuts.ts';

const NO_WEBGPU =
  'It needs WebGPU, which this browser does not offer here. Try a current Chrome, Edge, Firefox or Safari with ' +
  'graphics acceleration turned on, and open the page from localhost or over https.';

/** What a user of the page can do about an error, by its code. */
const ADVICE: Readonly<Record<string, string>> = {
  'out-of-memory': 'The GPU is out of memory. Turn off anti-aliasing or shadows, or open something smaller.',
  'device-lost': 'Reload the page to try again.',
};
const MOST_LINES = 200;
const TOAST_MS = 4000;

let toastTimer: ReturnType<typeof setTimeout> | undefined;
/** By whom they come from. */
const warnings = new Map<unknown, readonly string[]>();

/** Lets the user dismiss errors and warnings, by their buttons or by Escape. */
export function connectNotices(): void {
  const dismiss = (notice: HTMLElement): void => {
    if (notice.contains(document.activeElement)) page.canvas.focus();
    if (notice === page.warnings) warnings.clear();
    fill(notice, []);
  };
  for (const notice of [page.error, page.warnings]) {
    notice.querySelector('button')?.addEventListener('click', () => dismiss(notice));
    onEscape(() => dismiss(notice));
  }
}

/** Replaces the warnings that `owner` gave before. Those of others stay. */
export function showWarnings(owner: unknown, lines: readonly string[]): void {
  if (lines.length > 0) warnings.set(owner, lines);
  else warnings.delete(owner);
  fill(page.warnings, [...warnings.values()].flat());
}

export function clearError(): void {
  fill(page.error, []);
}

/** `subject` is the file that the error concerns. */
export function showError(error: unknown, subject?: string): void {
  const advice = error instanceof AshlarError && ADVICE[error.code];
  const message = subject ? `${subject}: ${messageOf(error)}` : messageOf(error);
  fill(page.error, advice ? [message, advice] : [message]);
}

/** A short confirmation that goes away by itself. */
export function showToast(text: string): void {
  page.toast.textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => page.toast.replaceChildren(), TOAST_MS);
}

/** Says what the page is busy with, and the share that is done where that is known. No text hides it. */
export function showStatus(text: string, share?: number): void {
  // A screen reader would repeat it at every step.
  if (page.status.textContent !== text) page.status.textContent = text;
  if (share === undefined) page.progress.removeAttribute('value');
  else page.progress.value = share;
}

/** Replaces the whole page with the reason why nothing can be drawn. */
export function showFatal(error: unknown): void {
  const missing = error instanceof AshlarError && error.code === 'no-webgpu';
  page.fatalReason.textContent = missing ? NO_WEBGPU : messageOf(error);
  document.body.replaceChildren(page.fatal);
  page.fatal.hidden = false;
}

/** With no lines, a notice is hidden. */
function fill(notice: HTMLElement, lines: readonly string[]): void {
  const more = lines.length > MOST_LINES ? [`And ${formatCount(lines.length - MOST_LINES)} more.`] : [];
  const items = [...lines.slice(0, MOST_LINES), ...more].map((line) => element('li', {}, line));
  notice.querySelector('ul')?.replaceChildren(...items);
  notice.hidden = lines.length === 0;
}
