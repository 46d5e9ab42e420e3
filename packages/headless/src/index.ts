export { createDevice, createGpu, type HeadlessDeviceOptions } from './gpu.ts';
export { encodePng } from './png.ts';
