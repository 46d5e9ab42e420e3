import { AshlarError } from '@ashlar/core';
import { PREMULTIPLY } from '@ashlar/wgsl';
import { addKernelPass, type PassHost, Tracked } from '../gpu/kernel-pass.ts';
import { copyTexture, type Picture } from './picture.ts';

export function contextOf(canvas: HTMLCanvasElement | OffscreenCanvas): GPUCanvasContext {
  const context = canvas.getContext?.('webgpu') as GPUCanvasContext | null;
  if (context) return context;
  throw new AshlarError('bad-canvas', 'The canvas gives no WebGPU context. It may already have a 2D or WebGL one.');
}

export function configureCanvas(context: GPUCanvasContext, device: GPUDevice): void {
  const usage = GPUTextureUsage.COPY_DST | GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.RENDER_ATTACHMENT;
  // A browser complains of a canvas with no size.
  context.canvas.width ||= 1;
  context.canvas.height ||= 1;
  context.configure({ device, format: 'rgba8unorm', usage, alphaMode: 'premultiplied' });
}

/** Only a picture that may have partly clear pixels needs premultiplying. */
export function addPresent(host: PassHost, picture: Picture, context: GPUCanvasContext, isOpaque: boolean): void {
  const [width, height] = picture.size;
  const currentTexture = (): GPUTexture => {
    if (context.canvas.width !== width) context.canvas.width = width;
    if (context.canvas.height !== height) context.canvas.height = height;
    return context.getCurrentTexture();
  };
  const canvas = new Tracked(host.graph.importTexture('canvas', currentTexture));
  addKernelPass(host, 'present', (pass) => {
    if (isOpaque) copyTexture(pass, [picture], [canvas], picture.size);
    else pass.run(PREMULTIPLY, { picture, canvas }, width * height);
  });
}
