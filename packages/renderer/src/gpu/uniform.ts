export function createUniform(device: GPUDevice, label: string, words: number): GPUBuffer {
  return device.createBuffer({ label, size: words * 4, usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST });
}
