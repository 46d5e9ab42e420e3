import { Vector3 } from '@ashlar/core';
import { PICK, PickedLayout } from '@ashlar/wgsl';
import { Pipelines } from '../gpu/pipelines.ts';
import { readBack } from '../gpu/read-back.ts';
import type { Identity, Part } from '../resident/resident.ts';

/** What shows at a pixel. */
export interface Picked extends Identity {
  /** In the world. */
  readonly position: Vector3;
}

/** What the last frame left on the GPU, and what it was drawn from. */
export interface PickSource {
  readonly buffers: Readonly<Record<'view' | 'heap' | 'ids' | 'instances' | 'clusters', GPUBuffer>>;
  readonly parts: readonly Part[];
  readonly eye: ArrayLike<number>;
}

export async function pickAt(device: GPUDevice, source: PickSource, x: number, y: number): Promise<Picked | undefined> {
  const { UNIFORM, STORAGE, COPY_DST, COPY_SRC } = GPUBufferUsage;
  const size = PickedLayout.words * 4;
  const pixel = device.createBuffer({ label: 'pick', size: 8, usage: UNIFORM | COPY_DST });
  const picked = device.createBuffer({ label: 'pick', size, usage: STORAGE | COPY_SRC });
  device.queue.writeBuffer(pixel, 0, Int32Array.of(x, y));

  const buffers = { ...source.buffers, pixel, picked };
  const entries = PICK.bindings.map(([name], binding) => ({ binding, resource: { buffer: buffers[name] } }));
  const pipelines = Pipelines.of(device);
  const reading = readBack(device, size, (encoder, target) => {
    const compute = encoder.beginComputePass({ label: 'pick' });
    compute.setPipeline(pipelines.compute(PICK, {}));
    compute.setBindGroup(
      0,
      device.createBindGroup({ label: 'pick', layout: pipelines.bindGroupLayout(PICK), entries }),
    );
    compute.dispatchWorkgroups(1);
    compute.end();
    encoder.copyBufferToBuffer(picked, 0, target, 0, size);
  });
  pixel.destroy();
  picked.destroy();

  const bytes = await reading;
  const word = (name: keyof typeof PickedLayout.fields): number => new Uint32Array(bytes)[PickedLayout.fields[name][0]];
  if (!word('found')) return undefined;
  const offset = new Float32Array(bytes, PickedLayout.fields.position[0] * 4, 3);
  return {
    ...source.parts[word('instance')].identify(word('cluster'), word('triangle')),
    position: new Vector3().copy([0, 1, 2].map((axis) => source.eye[axis] + offset[axis])),
  };
}
