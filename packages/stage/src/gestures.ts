import { AshlarError } from '@ashlar/core';

/** What a gesture asks for. Lengths are in heights of the element, x to the right and y down. */
export interface GestureHandlers {
  turn(x: number, y: number): void;
  slide(x: number, y: number): void;
  /** Below 1 is closer. */
  zoom(factor: number): void;
}

/** Pixels in a wheel event's unit, by `deltaMode`: pixels, lines, pages. */
const WHEEL_UNITS = [1, 32, 400];
const ZOOM_PER_WHEEL_PIXEL = 0.0015;
/** A trackpad's pinch arrives as a wheel with Control held, in much smaller steps than a mouse's. */
const PINCH_GAIN = 6;
const MAX_PINCH_PIXELS = 25;

const KEY_STEP = 1 / 36;
const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-KEY_STEP, 0],
  ArrowRight: [KEY_STEP, 0],
  ArrowUp: [0, -KEY_STEP],
  ArrowDown: [0, KEY_STEP],
};
const ZOOM_KEYS: Readonly<Record<string, number>> = { '+': 0.8, '=': 0.8, '-': 1.25, _: 1.25 };

/** Reads an element's pointer, wheel and key events as gestures, until `signal` aborts. */
export function listenForGestures(element: HTMLElement, handlers: GestureHandlers, signal: AbortSignal): void {
  if (!element?.style) {
    throw new AshlarError('bad-option', `Controls need an element of the page, such as the canvas, not ${element}.`);
  }
  claimInput(element, signal);
  listenToPointers(element, handlers, signal);
  element.addEventListener('wheel', (event) => onWheel(event, handlers), { signal, passive: false });
  element.addEventListener('keydown', (event) => onKey(event, handlers), { signal });
  element.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
}

/** Keeps touches from scrolling the page, and lets the element take the keyboard's focus, until `signal` aborts. */
function claimInput(element: HTMLElement, signal: AbortSignal): void {
  const { touchAction } = element.style;
  const focusable = element.hasAttribute('tabindex');
  element.style.touchAction = 'none';
  if (!focusable) element.setAttribute('tabindex', '0');
  signal.addEventListener('abort', () => {
    element.style.touchAction = touchAction;
    if (!focusable) element.removeAttribute('tabindex');
  });
}

function listenToPointers(element: HTMLElement, handlers: GestureHandlers, signal: AbortSignal): void {
  const held = new Map<number, PointerEvent>();
  const press = (event: PointerEvent): void => {
    held.set(event.pointerId, event);
    element.setPointerCapture(event.pointerId);
  };
  const move = (event: PointerEvent): void => {
    const before = held.get(event.pointerId);
    if (!before) return;
    held.set(event.pointerId, event);
    const height = element.clientHeight || 1;
    const [x, y] = [(event.clientX - before.clientX) / height, (event.clientY - before.clientY) / height];
    if (x === 0 && y === 0) return;
    const other = [...held.values()].find(({ pointerId }) => pointerId !== event.pointerId);
    if (other) {
      // One finger moves at a time, so the point between the two moves half as far.
      handlers.slide(x / 2, y / 2);
      handlers.zoom(gap(before, other) / gap(event, other));
    } else if (event.buttons > 1 || event.shiftKey) handlers.slide(x, y);
    else handlers.turn(x, y);
  };
  element.addEventListener('pointerdown', press, { signal });
  element.addEventListener('pointermove', move, { signal });
  for (const type of ['pointerup', 'pointercancel', 'lostpointercapture'] as const) {
    element.addEventListener(type, (event) => held.delete(event.pointerId), { signal });
  }
}

/** At least a pixel, so that fingers that meet divide by no zero. */
function gap(a: PointerEvent, b: PointerEvent): number {
  return Math.max(1, Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY));
}

function onWheel(event: WheelEvent, handlers: GestureHandlers): void {
  event.preventDefault();
  const pixels = event.deltaY * WHEEL_UNITS[event.deltaMode];
  const gain = event.ctrlKey && Math.abs(pixels) <= MAX_PINCH_PIXELS ? PINCH_GAIN : 1;
  handlers.zoom(Math.exp(pixels * gain * ZOOM_PER_WHEEL_PIXEL));
}

function onKey(event: KeyboardEvent, handlers: GestureHandlers): void {
  // With these held, the keys are the browser's: page zoom and history.
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key in ZOOM_KEYS) handlers.zoom(ZOOM_KEYS[event.key]);
  else if (event.key in ARROWS) handlers[event.shiftKey ? 'slide' : 'turn'](...ARROWS[event.key]);
  else return;
  event.preventDefault();
}
