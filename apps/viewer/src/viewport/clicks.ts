import type { Picked } from '@ashlar/renderer';
import { page } from '../page.ts';
import type { Viewport } from './viewport.ts';

/** CSS pixels that a pointer may wander between press and release and still click. A finger wanders further. */
const [CLICK_SLACK, TAP_SLACK] = [4, 10];

/** Calls back for each press and release on the canvas, of any button, that was not a drag. */
export function listenForClicks(clicked: (event: PointerEvent) => void): void {
  const { canvas } = page;
  let press: PointerEvent | undefined;
  canvas.addEventListener('pointerdown', (event) => {
    press = event.isPrimary ? event : undefined;
  });
  canvas.addEventListener('pointermove', ({ x, y, pointerType }) => {
    const slack = pointerType === 'touch' ? TAP_SLACK : CLICK_SLACK;
    if (press && Math.hypot(x - press.x, y - press.y) > slack) press = undefined;
  });
  canvas.addEventListener('pointerup', (event) => {
    if (press) clicked(event);
    press = undefined;
  });
}

/** What shows at a place on the canvas, given in CSS pixels. */
export function pickAt(viewport: Viewport, left: number, top: number): Promise<Picked | undefined> {
  const { clientWidth, clientHeight } = page.canvas;
  const pixel = (share: number, side: number): number => Math.min(Math.max(Math.floor(share * side), 0), side - 1);
  return viewport.read((renderer) =>
    renderer.pick(pixel(left / clientWidth, renderer.width), pixel(top / clientHeight, renderer.height)),
  );
}
