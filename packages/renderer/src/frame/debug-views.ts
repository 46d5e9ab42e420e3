import { SHOW_DEPTH, SHOW_DEPTH_HALF, SHOW_OVERDRAW, SHOW_OVERDRAW_HALF } from '@ashlar/wgsl';
import { addKernelPass, type TrackedBuffer } from '../gpu/kernel-pass.ts';
import { type Picture, paint } from '../output/picture.ts';
import type { Nearest } from './rasterizer.ts';
import { scanThreads, type ViewContext } from './view-context.ts';

export function addDepthView(view: ViewContext, nearest: Nearest, picture: Picture): void {
  addKernelPass(view, 'show depth', (pass) => {
    const bindings = { ...view.shared, ...nearest, picture, range: pass.clear(pass.buffer('depth range', 8)) };
    for (const PAINTS of [false, true])
      paint(pass, [SHOW_DEPTH, SHOW_DEPTH_HALF], bindings, scanThreads(view), { PAINTS });
  });
}

export function addOverdrawView(view: ViewContext, overdraw: TrackedBuffer, picture: Picture): void {
  addKernelPass(view, 'show overdraw', (pass) => {
    paint(pass, [SHOW_OVERDRAW, SHOW_OVERDRAW_HALF], { ...view.shared, overdraw, picture }, scanThreads(view));
  });
}
