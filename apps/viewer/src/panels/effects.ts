import { memoize } from '@ashlar/core/internal';
import { EFFECTS } from '@ashlar/post';
import { page } from '../page.ts';
import type { Viewport } from '../viewport/viewport.ts';

const effectOf = memoize((name: keyof typeof EFFECTS) => EFFECTS[name]());

/** Runs the built-in effects that are chosen, in their own order. */
export function applyEffects(viewport: Viewport): void {
  const { frameBuffer } = viewport.renderer;
  const chosen = new FormData(page.settings).getAll('post');
  frameBuffer.removeAllPostProcessors();
  for (const name of Object.keys(EFFECTS) as (keyof typeof EFFECTS)[]) {
    if (chosen.includes(name)) frameBuffer.addPostProcessor(effectOf(name));
  }
  viewport.redraw();
}
