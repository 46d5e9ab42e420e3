import { RESAMPLE, RESAMPLE_HALF } from '@ashlar/wgsl';
import type { WriteCommand } from '../frame-buffer/commands.ts';
import { addKernelPass, type PassHost } from '../gpu/kernel-pass.ts';
import { copyTexture, Picture, paint } from './picture.ts';

/** Replaces an area of a picture. `command` gives this frame's, whose place and size are those that it has now. */
export function addWritePixels(host: PassHost, target: Picture, command: () => WriteCommand): void {
  const { x, y, pixels } = command();
  const [left, top] = [Math.max(x, 0), Math.max(y, 0)];
  const width = Math.min(x + pixels.width, target.size[0]) - left;
  const height = Math.min(y + pixels.height, target.size[1]) - top;
  if (width <= 0 || height <= 0) return;

  const source = new Picture(host, `${host.prefix}pixels`, width, height, 'encoded');
  const picture =
    target.kind === 'encoded' ? source : new Picture(host, `${host.prefix}decoded pixels`, width, height, target.kind);
  addKernelPass(host, 'upload pixels', (pass) => {
    // Queue writes come before the frame's commands.
    pass.use(source, 'writes', 'copy');
    pass.step(() => {
      const { data } = command().pixels;
      const layout = { offset: ((top - y) * pixels.width + left - x) * 4, bytesPerRow: pixels.width * 4 };
      host.device.queue.writeTexture({ texture: source.texture }, data.buffer, layout, [width, height]);
    });
    if (picture === source) return;
    paint(pass, [RESAMPLE, RESAMPLE_HALF], { source, earlier: source, picture }, width * height, {
      FROM_PICTURE: true,
      FROM_RADIANCE: false,
      READS_EARLIER: false,
    });
  });
  addKernelPass(host, 'write pixels', (pass) => copyTexture(pass, [picture], [target, left, top], [width, height]));
}
