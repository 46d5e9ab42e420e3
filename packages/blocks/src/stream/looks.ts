import { memoize } from '@ashlar/core/internal';
import type { Sprite } from '@ashlar/mesh';
import { meanTexel, type QuadStore } from '@ashlar/mesh/internal';
import { type Look, lookOf } from '../models/look.ts';

/** Gives the look of each template of some packed quads. */
export function looksOf(quads: QuadStore): (template: number) => Look {
  const looks: (Look | undefined)[] = [];
  const meanOf = memoize((sprite: Sprite) => meanTexel(sprite.frames[0]));
  quads.templateChanged.on((template) => {
    if (looks[template]) looks[template] = undefined;
  });
  return (template) => {
    if (!looks[template]) {
      const quad = quads.template(template);
      const sprite = quads.atlas.find(quad);
      looks[template] = lookOf(quad, sprite, meanOf(sprite));
    }
    return looks[template];
  };
}
