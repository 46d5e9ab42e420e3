import { onTestFinished } from 'vitest';
import { device } from './fixtures.ts';

/** Notes calls to the real device until the test ends. `take(pattern)` gives those since the last take. */
export function spyOnDevice() {
  let calls = [];
  const alive = new Set();
  const watch = (owner, name) => {
    const original = owner[name];
    const value = (...values) => {
      const result = original.apply(owner, values);
      calls.push({ name, values, result });
      if (name === 'createBuffer' || name === 'createTexture') {
        alive.add(result);
        const { destroy } = result;
        const forget = () => {
          alive.delete(result);
          destroy.call(result);
        };
        Object.defineProperty(result, 'destroy', { value: forget });
      }
      return result;
    };
    Object.defineProperty(owner, name, { value, configurable: true });
    onTestFinished(() => delete owner[name]);
  };
  const made = ['Buffer', 'Texture', 'Sampler', 'BindGroup', 'ShaderModule', 'ComputePipeline', 'RenderPipeline'];
  for (const kind of [...made, 'ComputePipelineAsync', 'RenderPipelineAsync']) watch(device, `create${kind}`);
  for (const name of ['writeBuffer', 'writeTexture']) watch(device.queue, name);

  return {
    alive,
    take(pattern = /./) {
      const taken = calls.filter(({ name }) => pattern.test(name));
      calls = [];
      return taken;
    },
  };
}

/** Has the real device claim that it binds no more than this. */
export function limitBindings(bytes, limited = device) {
  const real = limited.limits;
  const claim = (value) => void Object.defineProperty(limited, 'limits', { value, configurable: true });
  claim(new Proxy({}, { get: (_, name) => (name === 'maxStorageBufferBindingSize' ? bytes : real[name]) }));
  onTestFinished(() => claim(real));
  return limited;
}

/** The sizes of the writes among some calls, to buffers of one label or of any. */
export function bytesWritten(calls, label = undefined) {
  return calls
    .filter(({ name, values: [buffer] }) => name === 'writeBuffer' && (!label || buffer.label === label))
    .map(({ values: [, , data, , size] }) =>
      size === undefined ? data.byteLength : size * (data.BYTES_PER_ELEMENT ?? 1),
    );
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);
