/** Calls `make` at once. Rejects if it throws or makes something invalid, and raises no error on the device. */
export async function validated(device: GPUDevice, make: () => unknown): Promise<void> {
  device.pushErrorScope('validation');
  const made = (async (): Promise<unknown> => make())();
  const [error] = await Promise.all([device.popErrorScope(), made]);
  if (error) throw new Error(error.message.trim());
}
