import type { Pixels } from '@ashlar/core';
import { memoize } from '@ashlar/core/internal';
import type { Sprite, SpriteAtlas } from '@ashlar/mesh';
import { cutFrames, resolveSteps } from '@ashlar/mesh/internal';
import { namespaced } from '../../block-keys.ts';
import { builtInTexture } from '../../built-in/index.ts';
import { readImageHeader } from '../../image/decode-image.ts';
import { checkLimit } from '../../limits.ts';
import { assetPath, type PackFile, type PackStack } from '../files/pack-stack.ts';
import { type Animation, interpolated, parseAnimation } from './animation.ts';
import { textureIds } from './former-names.ts';
import { plainPixels } from './plain-pixels.ts';
import { Survey } from './survey.ts';

export interface Texture {
  readonly survey: Survey;
  /** Adds it to the atlas, once. Files are read side by side; this keeps the atlas in the order of use. */
  sprite(): Sprite;
}

/** Names the plain texture of a block that nothing is known of. */
export const UNKNOWN = 'ashlar:unknown/';

/** The textures of a stack of packs, over the built-in ones. Each is decoded once, when it is first asked for. */
export class TextureLibrary {
  readonly #packs: PackStack;
  readonly #atlas: SpriteAtlas;
  readonly #load = memoize((id: string) => this.#find(id));
  #texels = 0;

  constructor(packs: PackStack, atlas: SpriteAtlas) {
    this.#packs = packs;
    this.#atlas = atlas;
  }

  load(id: string): Promise<Texture> {
    return this.#load(id.startsWith('#') ? id : namespaced(id));
  }

  /** The image itself, if a pack has it. */
  image(id: string): Promise<Pixels | undefined> {
    return this.#packs.first([assetPath(id, 'textures', 'png')], (bytes) => this.#decode(bytes));
  }

  async #find(id: string): Promise<Texture> {
    const ids = textureIds(id);
    const paths = ids.map((each) => assetPath(each, 'textures', 'png'));
    const packed = await this.#packs.first(paths, (bytes, file) => this.#read(id, bytes, file));
    if (packed) return packed;
    const builtIn = builtInTexture(ids[0]);
    if (builtIn)
      return this.#texture(id, builtIn.pixels, builtIn.animation && { ticksPerFrame: builtIn.animation.frametime });
    if (!id.startsWith(UNKNOWN) && this.#packs.find(paths).length === 0) this.#packs.warnings.list('texture', id);
    return this.#texture(id, plainPixels(id));
  }

  async #read(id: string, bytes: Uint8Array, file: PackFile): Promise<Texture> {
    const pixels = await this.#decode(bytes);
    const metadata = file.beside(`${file.path}.mcmeta`);
    const parsed = await metadata?.open((json) => ({ animation: parseAnimation(json, pixels) }));
    // With damaged metadata, a strip still shows one frame and not all of them squeezed.
    const isStrip = metadata && !parsed && pixels.height % pixels.width === 0;
    return this.#texture(id, pixels, isStrip ? { steps: [0] } : parsed?.animation);
  }

  async #decode(bytes: Uint8Array): Promise<Pixels> {
    const header = readImageHeader(bytes);
    if (!header) throw new Error('It is not a PNG image.');
    const texels = header.width * header.height;
    checkLimit('texturePixels', texels, 'It');
    checkLimit('packPixels', this.#texels + texels, 'The build');
    this.#texels += texels;
    return (await header.loadDecoder())(bytes, () => {});
  }

  #texture(id: string, pixels: Pixels, animation?: Animation): Texture {
    const cut = cutFrames(id, pixels, animation);
    const loop = { frames: cut, steps: resolveSteps(id, cut.length, animation) };
    let kept: typeof loop | Sprite = loop;
    return {
      survey: new Survey(cut),
      sprite: () => {
        if ('index' in kept) return kept;
        const { frames, steps } = animation?.interpolate ? interpolated(kept) : kept;
        kept = this.#atlas.get(id) ?? this.#atlas.add(id, frames, { animation: { steps } });
        return kept;
      },
    };
  }
}
