import type { Picked, Renderer } from '@ashlar/renderer';
import { page } from './page.ts';

/** CSS pixels that a pointer may wander between press and release and still click. */
const CLICK_SLACK = 4;

/** Calls back for each press and release on the canvas, of any button, that was not a drag. */
export function listenForClicks(clicked: (event: PointerEvent) => void): void {
  const { canvas } = page;
  let press: PointerEvent | undefined;
  canvas.addEventListener('pointerdown', (event) => {
    press = event.isPrimary ? event : undefined;
  });
  canvas.addEventListener('pointermove', ({ x, y }) => {
    if (press && Math.hypot(x - press.x, y - press.y) > CLICK_SLACK) press = undefined;
  });
  canvas.addEventListener('pointerup', (event) => {
    if (press) clicked(event);
    press = undefined;
  });
}

/** What shows at a place on the canvas, given in CSS pixels. */
export function pickAt(renderer: Renderer, left: number, top: number): Promise<Picked | undefined> {
  const { width, height, clientWidth, clientHeight } = page.canvas;
  const pixel = (share: number, side: number): number => Math.min(Math.max(Math.floor(share * side), 0), side - 1);
  return renderer.pick(pixel(left / clientWidth, width), pixel(top / clientHeight, height));
}
