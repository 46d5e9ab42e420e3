import type { RenderState } from '@ashlar/graph/internal';
import {
  CLUSTER_TRIANGLES,
  FragmentLayout,
  HARDWARE,
  HARDWARE_BLEND,
  HARDWARE_OVERDRAW,
  LAYER_MASKED,
  QUEUE_CLUSTERS,
  QUEUE_FRAGMENTS,
  QUEUE_SLOTS,
  type Shader,
  SlotsLayout,
  structWords,
} from '@ashlar/wgsl';
import {
  addKernelPass,
  type Bindings,
  type KernelPass,
  type TrackedBuffer,
  type TrackedTexture,
} from '../gpu/kernel-pass.ts';
import { sourceOverrides } from '../resident/batches.ts';
import type { Visible } from './cull.ts';
import { addDepthExport } from './depth-texture.ts';
import type { RasterInput, RasterPasses } from './rasterizer.ts';
import { layerOf, sourceOf } from './streams.ts';
import { clearRows, threadsOver, type ViewContext } from './view-context.ts';

export const HARDWARE_RASTERIZER: RasterPasses = {
  addNearest(input, { depths, ids }, clearsDepth) {
    const { view } = input;
    const { width, height, rowStride } = view.grid;
    const loads = (): boolean => !clearsDepth || view.now.firstRow > 0;
    const texture = addDepthExport({ ...view, isActive: () => view.isActive() && loads() }, depths, view.grid);
    const drawn = addKernelPass(view, 'hardware visibility', (pass) => {
      return { depths: texture, ids: draw(pass, input, HARDWARE, {}, QUEUE_CLUSTERS, { texture, loads }) };
    });
    addKernelPass(view, 'copy visibility', (pass) => {
      for (const texture of [drawn.depths, drawn.ids]) pass.use(texture, 'reads', 'copy');
      for (const buffer of [depths, ids]) pass.use(buffer, 'writes', 'copy');
      pass.step((context) => {
        const copy = (from: TrackedTexture, to: TrackedBuffer, firstRow: number, rowCount: number): void =>
          context.encoder.copyTextureToBuffer(
            { texture: context.texture(from.handle), origin: [0, firstRow] },
            { buffer: context.buffer(to.handle), offset: firstRow * rowStride * 4, bytesPerRow: rowStride * 4 },
            [width, Math.min(rowCount, height - firstRow)],
          );
        // A depth texture can only be copied whole, which is why every band but the first loads it.
        copy(drawn.depths, depths, 0, height);
        copy(drawn.ids, ids, view.now.firstRow, view.now.rowCount);
      });
    });
  },

  addFragments(input, depths) {
    const { view } = input;
    return addKernelPass(view, 'hardware transparent triangles', (pass) => {
      const fragments = pass.buffer('fragments', view.capacities[QUEUE_FRAGMENTS] * FragmentLayout.words * 4);
      for (const stream of input.streams) {
        const slots = view.kept.constant(structWords(SlotsLayout, { first: stream * view.capacities[QUEUE_CLUSTERS] }));
        draw(pass, { ...input, streams: [stream] }, HARDWARE_BLEND, { depths, fragments, slots }, QUEUE_SLOTS + stream);
      }
      return fragments;
    });
  },

  addOverdraw(input) {
    const { view } = input;
    return addKernelPass(view, 'hardware overdraw', (pass) => {
      const overdraw = clearRows(pass, view, pass.buffer('overdraw', view.grid.pixels * 4));
      draw(pass, input, HARDWARE_OVERDRAW, { overdraw }, QUEUE_CLUSTERS);
      return overdraw;
    });
  },
};

/** Draws the clusters that a queue counts. Returns their ids, which mean something only where there is a depth attachment. */
function draw<Target extends string = never>(
  pass: KernelPass,
  { view, visible, streams }: RasterInput,
  shader: Shader<NoInfer<Target> | keyof ViewContext['shared'] | keyof Visible>,
  target: Bindings<Target>,
  queue: number,
  depth?: { readonly texture: TrackedTexture; readonly loads: () => boolean },
): TrackedTexture {
  const { grid, census, now } = view;
  const depths = depth?.texture;
  const overrides = {
    ...sourceOverrides(...streams.map(sourceOf)),
    HAS_MASKED: streams.some((stream) => layerOf(stream) === LAYER_MASKED),
    HAS_DOUBLE_SIDED: census.hasDoubleSided,
  };
  const state: RenderState = {
    targets: [{ format: 'r32uint' }],
    primitive: { cullMode: census.hasDoubleSided ? 'none' : 'back' },
    depthStencil: depths && { format: 'depth32float', depthWriteEnabled: true, depthCompare: 'greater-equal' },
  };
  const { indirect } = threadsOver(pass, view, queue, 3 * CLUSTER_TRIANGLES);
  const begin = pass.renderWith<string>(shader, { ...view.shared, ...visible, ...target }, state, overrides);
  const ids = pass.texture('id attachment', [grid.width, grid.height], 'r32uint');
  pass.use(indirect, 'reads', 'indirect');
  for (const attachment of depths ? [ids, depths] : [ids]) pass.use(attachment, 'writes', 'attachment');

  pass.step((context) => {
    const render = begin(context, {
      colorAttachments: [{ view: context.view(ids.handle), loadOp: 'clear', storeOp: 'store' }],
      depthStencilAttachment: depths && {
        view: context.view(depths.handle),
        depthClearValue: 0,
        depthLoadOp: depth?.loads() ? 'load' : 'clear',
        depthStoreOp: 'store',
      },
    });
    render.setScissorRect(0, now.firstRow, grid.width, Math.min(now.rowCount, grid.height - now.firstRow));
    render.drawIndirect(context.buffer(indirect.handle), 0);
  });
  return ids;
}
