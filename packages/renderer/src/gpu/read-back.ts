/** Copies something into a new buffer at once, and gives its bytes when the GPU gets there. */
export async function readBack(
  device: GPUDevice,
  size: number,
  copy: (encoder: GPUCommandEncoder, target: GPUBuffer) => void,
): Promise<ArrayBuffer> {
  const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
  const staging = device.createBuffer({ label: 'read-back', size, usage });
  try {
    return await readThrough(device, staging, copy);
  } finally {
    staging.destroy();
  }
}

/** The same through a buffer that the caller keeps. */
export async function readThrough(
  device: GPUDevice,
  staging: GPUBuffer,
  copy: (encoder: GPUCommandEncoder, target: GPUBuffer) => void,
): Promise<ArrayBuffer> {
  const encoder = device.createCommandEncoder({ label: 'read-back' });
  copy(encoder, staging);
  device.queue.submit([encoder.finish()]);
  await staging.mapAsync(GPUMapMode.READ);
  const bytes = staging.getMappedRange().slice(0);
  staging.unmap();
  return bytes;
}
