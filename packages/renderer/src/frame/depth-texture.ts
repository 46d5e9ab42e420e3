// The compute rasterizer keeps depth in a buffer. These passes carry it to and from textures.

import { EXPORT_DEPTH, RowsLayout, structWords } from '@ashlar/wgsl';
import { addKernelPass, type PassHost, type TrackedBuffer, type TrackedTexture } from '../gpu/kernel-pass.ts';
import type { Grid } from './settings.ts';

/** To a `depth32float` texture. The graph drops this pass if nothing uses the result. */
export function addDepthExport(host: PassHost, depths: TrackedBuffer, grid: Grid): TrackedTexture {
  return addKernelPass(host, 'export depth', (pass) => {
    const texture = pass.texture('depth attachment', [grid.width, grid.height], 'depth32float');
    const rows = host.kept.constant(structWords(RowsLayout, { stride: grid.rowStride }));
    const depthStencil = { format: 'depth32float', depthWriteEnabled: true, depthCompare: 'always' } as const;
    const begin = pass.renderWith(EXPORT_DEPTH, { depths, rows }, { targets: [], depthStencil });
    pass.use(texture, 'writes', 'attachment');
    pass.step((context) => {
      const render = begin(context, {
        colorAttachments: [],
        depthStencilAttachment: {
          view: context.view(texture.handle),
          depthClearValue: 0,
          depthLoadOp: 'clear',
          depthStoreOp: 'store',
        },
      });
      render.draw(3);
    });
    return texture;
  });
}

export function addDepthImport(host: PassHost, texture: TrackedTexture, depths: TrackedBuffer, grid: Grid): void {
  addKernelPass(host, 'import depth', (pass) => {
    pass.use(texture, 'reads', 'copy');
    pass.use(depths, 'writes', 'copy');
    pass.step((context) => {
      const target = { buffer: context.buffer(depths.handle), bytesPerRow: grid.rowStride * 4 };
      context.encoder.copyTextureToBuffer({ texture: context.texture(texture.handle) }, target, [
        grid.width,
        grid.height,
      ]);
    });
  });
}

/** From a buffer of a float a pixel to an `r32float` texture: a new one, or a place in `target`. */
export function addFloatTexture(
  host: PassHost,
  floats: TrackedBuffer,
  grid: Grid,
  target?: { readonly texture: TrackedTexture; readonly x: number; readonly y: number },
): TrackedTexture {
  return addKernelPass(host, 'copy depth', (pass) => {
    const texture = target?.texture ?? pass.texture('depth', [grid.width, grid.height], 'r32float');
    pass.use(floats, 'reads', 'copy');
    pass.use(texture, 'writes', 'copy');
    pass.step((context) => {
      context.encoder.copyBufferToTexture(
        { buffer: context.buffer(floats.handle), bytesPerRow: grid.rowStride * 4 },
        { texture: context.texture(texture.handle), origin: [target?.x ?? 0, target?.y ?? 0] },
        [grid.width, grid.height],
      );
    });
    return texture;
  });
}
