/** A page that stalls, or comes back from hiding, makes up no more than this many seconds. */
const LONGEST_STEP = 0.5;

/** Called with the keys that have been down for the last `seconds`, and whether Shift was. */
export type HeldKeysListener = (codes: ReadonlySet<string>, seconds: number, shift: boolean) => void;

/** Calls back in every frame for as long as any of the keys `codes` is held on an element, until `signal` aborts. */
export function listenForHeldKeys(
  element: HTMLElement,
  codes: readonly string[],
  listener: HeldKeysListener,
  signal: AbortSignal,
): void {
  const held = new Set<string>();
  let [shift, since, frame] = [false, 0, 0];

  /** Accounts for the time so far before the keys change, so that a tap between two frames still counts. */
  function step(change?: () => void): void {
    const now = performance.now();
    if (held.size > 0) listener(held, Math.min((now - since) / 1000, LONGEST_STEP), shift);
    since = now;
    change?.();
    cancelAnimationFrame(frame);
    // The listener may have aborted, and then no release would be heard.
    if (held.size > 0 && !signal.aborted) frame = requestAnimationFrame(() => step());
  }
  function onKey(event: KeyboardEvent): void {
    // With these held the keys are the browser's, and macOS reports no release.
    const shortcut = event.ctrlKey || event.metaKey || event.altKey;
    const pressed = event.type === 'keydown' && !shortcut && codes.includes(event.code);
    if (pressed) event.preventDefault();
    step(() => {
      shift = event.shiftKey;
      if (pressed) held.add(event.code);
      else if (shortcut) held.clear();
      else held.delete(event.code);
    });
  }

  element.addEventListener('keydown', onKey, { signal });
  element.addEventListener('keyup', onKey, { signal });
  element.addEventListener('blur', () => step(() => held.clear()), { signal });
  signal.addEventListener('abort', () => cancelAnimationFrame(frame));
}
