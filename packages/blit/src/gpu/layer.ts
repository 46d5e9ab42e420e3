import type { PassContext } from '@ashlar/graph';
import {
  BLIT_COMPOSITE,
  BLIT_COMPOSITE_OVERLAY,
  BLIT_STORE,
  BLIT_STORE_HALF,
  BLIT_TILE_SIZE,
  BLIT_TILE_SPANS,
  BlitTargetLayout,
  structWords,
  workgroupsFor,
} from '@ashlar/wgsl';
import type { Blit } from '../list/blit.ts';
import { Records } from '../plan/records.ts';
import { survey } from '../plan/survey.ts';
import { TileBins } from '../plan/tile-bins.ts';
import type { ShaderChecker } from '../shader/shader-checker.ts';
import { GrowingBuffer } from './growing-buffer.ts';
import { attachKernel, computeKernel, inKernelOrder } from './kernels.ts';
import { isLinearTarget, type Route } from './target.ts';
import { TexelStore } from './texel-store.ts';

export interface Target {
  readonly texture: GPUTexture;
  readonly route: Route;
  readonly premultiplied: boolean;
}

/** Records one pass. Uploads take effect before the whole frame, so passes can share no buffer. */
export class Layer {
  readonly #device: GPUDevice;
  readonly #checker: ShaderChecker;
  readonly #store: TexelStore;
  readonly #records = new Records();
  readonly #bins = new TileBins();
  readonly #buffers: Record<'target' | 'records' | 'parameters' | 'tiles' | 'entries' | 'results', GrowingBuffer>;

  constructor(device: GPUDevice, checker: ShaderChecker) {
    this.#device = device;
    this.#checker = checker;
    this.#store = new TexelStore(device);
    this.#buffers = {
      target: new GrowingBuffer(device, 'target', GPUBufferUsage.UNIFORM),
      records: new GrowingBuffer(device, 'records'),
      parameters: new GrowingBuffer(device, 'shader parameters'),
      tiles: new GrowingBuffer(device, 'tiles'),
      entries: new GrowingBuffer(device, 'tile entries'),
      results: new GrowingBuffer(device, 'composited tiles'),
    };
  }

  get buffers(): (GrowingBuffer | TexelStore)[] {
    return [this.#store, ...Object.values(this.#buffers)];
  }

  record(context: PassContext, blits: readonly Blit[], { texture, route, premultiplied }: Target): void {
    const linear = isLinearTarget(texture, route);
    const found = survey(blits, texture, context);
    if (found.shown.length === 0) return;
    this.#bins.sort(found.placements, texture);
    const { tileCount } = this.#bins;
    if (tileCount === 0) return;

    const shaders = inKernelOrder([...found.shaders].filter((shader) => this.#checker.isSound(shader)));
    const texels = this.#store.load(context, found.images);
    this.#records.clear();
    found.shown.forEach(({ blit, image }, index) => {
      this.#records.add(blit, found.placements[index], this.#store.find(image), shaders);
    });

    const buffers = this.#buffers;
    const header = structWords(BlitTargetLayout, { size: [texture.width, texture.height], tileCount });
    const results = buffers.results.reserve(tileCount * BLIT_TILE_SIZE ** 2 * (linear ? 8 : 4));
    const bindings = {
      blitTarget: buffers.target.upload({ words: header, length: header.length }),
      blitTiles: buffers.tiles.upload(this.#bins.tiles),
      entries: buffers.entries.upload(this.#bins.entries),
      records: buffers.records.upload(this.#records.blits),
      parameterRows: buffers.parameters.upload(this.#records.parameters),
      texels,
      spans: results,
      results,
      backdrop: texture,
      picture: texture,
    };
    const overlay = route === 'overlay';
    const overrides = {
      BLIT_LINEAR: linear,
      BLIT_PREMULTIPLIED: premultiplied || overlay,
      BLIT_SHADED: shaders.length > 0,
    };
    const workgroups = workgroupsFor(tileCount * BLIT_TILE_SPANS);
    const composite = overlay ? BLIT_COMPOSITE_OVERLAY : BLIT_COMPOSITE;
    computeKernel(this.#device, composite, overrides, shaders).dispatch(context, bindings, workgroups);

    if (route === 'storage') {
      const store = computeKernel(this.#device, linear ? BLIT_STORE_HALF : BLIT_STORE, overrides);
      store.dispatch(context, bindings, workgroups);
    } else {
      const attach = attachKernel(this.#device, texture.format, linear, overlay);
      attach.draw(context, bindings, { texture, loadOp: 'load' }, 6 * tileCount);
    }
  }
}
