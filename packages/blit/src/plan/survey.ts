import type { PassContext } from '@ashlar/graph';
import type { Blit } from '../list/blit.ts';
import type { Rectangle } from '../list/options.ts';
import { type BlitSource, checkImage, type Image, resolveSource } from '../list/sources.ts';
import type { BlitShader } from '../shader/blit-shader.ts';
import { type Placement, place, type Size } from './placement.ts';

/** The blits of a list that can show on a target, and all that they need. */
export interface Survey {
  readonly shown: { readonly blit: Blit; readonly image: Image | undefined }[];
  /** One for each of `shown`. */
  readonly placements: Placement[];
  /** With the box around the texels that are wanted of each. */
  readonly images: Map<Image, Rectangle>;
  readonly shaders: Set<BlitShader>;
}

export function survey(blits: readonly Blit[], target: GPUTexture, context: PassContext): Survey {
  const found: Survey = { shown: [], placements: [], images: new Map(), shaders: new Set() };
  // Reading a property of a GPU object is a native call, so each size is read once.
  const targetSize: Size = { width: target.width, height: target.height };
  const resolved = new Map<BlitSource, (Size & { image: Image }) | undefined>();
  const resolve = (source: BlitSource): (Size & { image: Image }) | undefined => {
    if (!resolved.has(source)) {
      const image = resolveSource(source, context);
      if (image !== undefined) checkImage(image);
      resolved.set(source, image && { image, width: image.width, height: image.height });
    }
    return resolved.get(source);
  };

  for (const blit of blits) {
    const source = blit.source && resolve(blit.source);
    const isClear = (blit.firstTint | blit.lastTint) >>> 24 === 0 && !blit.shader;
    const placement = isClear || (blit.source && !source) ? undefined : place(blit, targetSize, source);
    if (!placement) continue;
    found.shown.push({ blit, image: source?.image });
    found.placements.push(placement);
    if (source) found.images.set(source.image, enclosing(placement.texels, found.images.get(source.image)));
    if (blit.shader) found.shaders.add(blit.shader);
  }
  return found;
}

function enclosing(one: Rectangle, other: Rectangle = one): Rectangle {
  const [x, y] = [Math.min(one.x, other.x), Math.min(one.y, other.y)];
  const width = Math.max(one.x + one.width, other.x + other.width) - x;
  return { x, y, width, height: Math.max(one.y + one.height, other.y + other.height) - y };
}
