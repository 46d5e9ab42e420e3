/** The most bytes that a shader can bind as one storage buffer. */
export function maxBindingBytes({ limits }: GPUDevice): number {
  return Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize, 2 ** 32 - 256);
}

export function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}

/** Sizes that follow a scene grow in these steps, so that the frame is seldom rebuilt. */
export function powerOfTwoAbove(value: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(value, 1)));
}

export function mebibytes(bytes: number): string {
  return `${Math.ceil(bytes / 2 ** 20)} MiB`;
}
