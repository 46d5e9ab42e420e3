import { AshlarError } from '@ashlar/core';
import { type Ends, type PostHandles, pictureOf, type Size } from './picture.ts';

/** The ends of a chain in a caller's graph. Handles tell neither size nor format, so these are agreed. */
export function endsOfHandles({ size, color, depth, depthSize = size, output }: PostHandles, device: GPUDevice): Ends {
  checkSize('size', size, device);
  checkSize('depthSize', depthSize, device);
  if (color?.kind !== 'texture' || output?.kind !== 'texture') {
    throw new AshlarError('bad-handle', 'addPasses() needs `color` and `output`, as texture handles of the graph.');
  }
  return {
    picture: pictureOf([size[0], size[1]], [depthSize[0], depthSize[1]]),
    source: { handle: color, decodeSrgb: false },
    depth: depth && { handle: depth, multisampled: false },
    target: { handle: output, format: 'rgba8unorm', encodeSrgb: true, drawn: false },
  };
}

function checkSize(name: string, size: Size, { limits }: GPUDevice): void {
  const limit = limits.maxTextureDimension2D;
  if (size?.length === 2 && size.every((side) => Number.isInteger(side) && side >= 1 && side <= limit)) return;
  throw new AshlarError(
    'bad-size',
    `${name} is [${size}]. Give a width and a height, whole numbers from 1 to ${limit}.`,
  );
}
