import { BLIT_SHADER_SHIFT, BLIT_SPAN, BlitRecordLayout } from '@ashlar/wgsl';
import type { Blit } from '../list/blit.ts';
import type { BlitShader } from '../shader/blit-shader.ts';
import type { Placement } from './placement.ts';
import { WordList } from './word-list.ts';

/** Where an image lies among the texels, and the flags that say how to read it. */
export interface StoredImage {
  readonly address: number;
  /** 0 for the one white texel, which stands for all of a fill's. */
  readonly rowStride: number;
  readonly flags: number;
}

const FIELDS = BlitRecordLayout.fields;
const FRACTION = 2 ** 32;

/** Blits as the kernel reads them. They are written word by word, as `structWords` is too slow for thousands. */
export class Records {
  readonly blits = new WordList();
  readonly parameters = new WordList();
  readonly #rows = new Map<Float32Array, number>();

  clear(): void {
    this.blits.length = 0;
    this.parameters.length = 0;
    this.#rows.clear();
  }

  /** A blit whose shader is not among `shaders` is drawn without it. */
  add(blit: Blit, placement: Placement, image: StoredImage, shaders: readonly BlitShader[]): void {
    const { left, top, right, bottom, texels, flipX, flipY, u, v } = placement;
    const at = this.blits.extend(BlitRecordLayout.words);
    const { words } = this.blits;
    const pair = (field: number, first: number, second: number): void => {
      words[at + field] = first;
      words[at + field + 1] = second;
    };
    // Rounding is always upward, so that a pixel's centre on the very edge of a texel falls into that texel.
    const fixedPoint = (field: number, first: number, second: number, bias: number): void => {
      const [x, y] = [Math.ceil(first * FRACTION) + bias, Math.ceil(second * FRACTION) + bias];
      pair(field, Math.floor(x / FRACTION), Math.floor(y / FRACTION));
      pair(field + 2, x, y);
    };
    const columnStride = Math.sign(image.rowStride);
    const firstX = texels.x + (flipX ? texels.width - 1 : 0);
    const firstY = texels.y + (flipY ? texels.height - 1 : 0);
    const shader = blit.shader ? shaders.indexOf(blit.shader) + 1 : 0;

    pair(FIELDS.bounds[0], left | (top << 16), right | (bottom << 16));
    pair(FIELDS.size[0], texels.width, texels.height);
    const intoSpan = left % BLIT_SPAN;
    fixedPoint(FIELDS.origin[0], u[0] - intoSpan * u[1], v[0] - intoSpan * v[1], 1);
    fixedPoint(FIELDS.perColumn[0], u[1], v[1], 0);
    fixedPoint(FIELDS.perRow[0], u[2], v[2], 0);
    pair(FIELDS.strides[0], flipX ? -columnStride : columnStride, flipY ? -image.rowStride : image.rowStride);
    pair(FIELDS.tints[0], blit.firstTint, blit.lastTint);
    words[at + FIELDS.address[0]] = image.address + firstX * columnStride + firstY * image.rowStride;
    words[at + FIELDS.flags[0]] = blit.flags | image.flags | (shader << BLIT_SHADER_SHIFT);
    words[at + FIELDS.parameterRow[0]] = blit.parameters ? this.#rowOf(blit.parameters) : 0;
  }

  #rowOf(values: Float32Array): number {
    const known = this.#rows.get(values);
    if (known !== undefined) return known;
    const start = this.parameters.extend(values.length);
    this.parameters.words.set(new Uint32Array(values.buffer), start);
    this.#rows.set(values, start / 4);
    return start / 4;
  }
}
