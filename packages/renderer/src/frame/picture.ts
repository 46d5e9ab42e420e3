import { linearToSrgb, type Pixels } from '@ashlar/core';
import { PREMULTIPLY } from '@ashlar/wgsl';
import { addKernelPass, Tracked, type TrackedTexture } from '../gpu/kernel-pass.ts';
import { PICTURE_FORMAT } from '../gpu/pipelines.ts';
import { readBack } from '../gpu/read-back.ts';
import { gridOf } from './settings.ts';
import type { ViewContext } from './view-context.ts';

/** The frame's result: sRGB with straight alpha. It is kept, so that it can be read after the canvas has shown it. */
export function keptPicture({ kept, grid: { width, height } }: ViewContext): GPUTexture {
  const { STORAGE_BINDING, TEXTURE_BINDING, RENDER_ATTACHMENT, COPY_SRC } = GPUTextureUsage;
  const usage = STORAGE_BINDING | TEXTURE_BINDING | RENDER_ATTACHMENT | COPY_SRC;
  return kept.texture({ label: 'picture', size: [width, height], format: PICTURE_FORMAT, usage }, width * height * 4);
}

/** A render pass with no draw is the only way to clear a texture, and far cheaper than a kernel. */
export function addBackground(view: ViewContext, picture: TrackedTexture, backdrop: () => readonly number[]): void {
  addKernelPass(view, 'background', (pass) => {
    pass.use(picture, 'writes', 'attachment');
    pass.step((context) => {
      if (view.now.firstRow > 0) return;
      const clearValue = backdrop().map((channel, index) => (index < 3 ? linearToSrgb(channel) : channel));
      context.render({
        colorAttachments: [{ view: context.view(picture.handle), clearValue, loadOp: 'clear', storeOp: 'store' }],
      });
    });
  });
}

export function configureCanvas(context: GPUCanvasContext, device: GPUDevice): void {
  const usage = GPUTextureUsage.COPY_DST | GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.RENDER_ATTACHMENT;
  context.configure({ device, format: PICTURE_FORMAT, usage, alphaMode: 'premultiplied' });
}

/** Only a picture with partly clear pixels needs premultiplying. */
export function addPresent(
  view: ViewContext,
  picture: TrackedTexture,
  target: GPUCanvasContext,
  partlyClear: boolean,
): void {
  const { width, height } = view.grid;
  const canvas = new Tracked(view.graph.importTexture('canvas', () => target.getCurrentTexture()));
  addKernelPass(view, 'present', (pass) => {
    if (partlyClear) {
      pass.run(PREMULTIPLY, { picture, canvas }, width * height);
      return;
    }
    pass.use(picture, 'reads', 'copy');
    pass.use(canvas, 'writes', 'copy');
    pass.step((context) => {
      const [from, to] = [picture, canvas].map(({ handle }) => ({ texture: context.texture(handle) }));
      context.encoder.copyTextureToTexture(from, to, [width, height]);
    });
  });
}

export async function readPicture(device: GPUDevice, texture: GPUTexture): Promise<Pixels> {
  const { width, height } = texture;
  const bytesPerRow = gridOf(width, height).rowStride * 4;
  const padded = new Uint8Array(
    await readBack(device, bytesPerRow * height, (encoder, buffer) => {
      encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, height]);
    }),
  );
  const data = new Uint8Array(width * height * 4);
  for (let row = 0; row < height; row++) {
    data.set(padded.subarray(row * bytesPerRow, row * bytesPerRow + width * 4), row * width * 4);
  }
  return { width, height, data };
}
