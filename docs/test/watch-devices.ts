/**
 * Sends the first validation error of each device that is requested from now on to `console.error`, whatever the
 * example listens for. The function that it returns resolves once all that were caused so far are out.
 */
export function watchDevices(adapters: GPUAdapter): () => Promise<unknown> {
  const checks: (() => Promise<void>)[] = [];
  const { requestDevice } = adapters;
  adapters.requestDevice = async function (this: GPUAdapter, descriptor = {}): Promise<GPUDevice> {
    const device = await requestDevice.call(this, descriptor);
    device.pushErrorScope('validation');
    let checked: Promise<void> | undefined;
    function check(): Promise<void> {
      checked ??= device.popErrorScope().then((error) => {
        if (error) console.error(`WebGPU validation error: ${error.message}`);
      });
      return checked;
    }
    checks.push(check);
    // A destroyed device reports nothing, so ask it first.
    const { destroy } = device;
    device.destroy = () => {
      void check();
      return destroy.call(device);
    };
    return device;
  };
  return () => Promise.all(checks.map((check) => check()));
}
