import { Vector3 } from '@ashlar/core';
import type { Direction } from '@ashlar/mesh';
import { PICK, PickedLayout } from '@ashlar/wgsl';
import type { Heap, SpillBinding } from '../gpu/heap.ts';
import { kernels } from '../gpu/kernels.ts';
import { readBack } from '../gpu/read-back.ts';
import type { Part } from '../resident/resident.ts';
import type { Mesh } from '../scene/mesh.ts';
import type { QuadObject } from '../scene/quad-object.ts';
import type { Lines, Points } from '../scene/strokes.ts';
import type { SceneDraw } from './scene-draw.ts';
import { type Settings, sampleSizeOf } from './settings.ts';

/** What shows at a pixel. */
export interface Picked {
  readonly object: Mesh | QuadObject | Lines | Points;
  /**
   * Its number in a mesh's geometry. A quad, a line or a point is two triangles, so this is twice its number, or one
   * more. Quads are numbered within their section.
   */
  readonly triangle: number;
  /** In the world. */
  readonly position: Vector3;
  /** For quads: the block that the quad belongs to, in the object's coordinates. */
  readonly block?: readonly [number, number, number];
  /** For quads: the side of the block that the quad faces. */
  readonly face?: Direction;
}

/** What a view leaves on the GPU. */
export type PickBuffers = Readonly<Record<'ids' | 'instances' | 'clusters', GPUBuffer>>;

interface PickSource {
  readonly buffers: PickBuffers & Readonly<Record<'view' | 'heap', GPUBuffer>>;
  readonly spill: SpillBinding;
  readonly parts: readonly Part[];
  readonly eye: ArrayLike<number>;
}

/** A pick is one thread, so one pipeline for all scenes costs less than compiling one for each. */
const ANY_GEOMETRY = {
  HAS_MESHES: true,
  HAS_QUADS: true,
  HAS_STROKES: true,
  HAS_FLOAT_POSITIONS: true,
  HAS_GRID_POSITIONS: true,
};

/** What shows at a pixel of the output. Of the views that drew there, the last is on top. */
export async function pickInScenes(
  device: GPUDevice,
  heap: Heap,
  scenes: readonly { readonly draw: SceneDraw; readonly pickable: readonly PickBuffers[] }[],
  settings: Settings,
  x: number,
  y: number,
): Promise<Picked | undefined> {
  if (!(x >= 0 && y >= 0 && x < settings.width && y < settings.height)) return undefined;
  const [width, height] = sampleSizeOf(settings);
  const [column, row] = [
    ((Math.floor(x) + 0.5) * width) / settings.width,
    ((Math.floor(y) + 0.5) * height) / settings.height,
  ];
  const picks = scenes
    .filter(({ draw }) => !draw.shot.command.area)
    .flatMap(({ draw: { shot, phases }, pickable }) =>
      pickable.map((own, index) => {
        const { state, camera } = shot.capture;
        const buffers = { ...own, heap: heap.buffer, view: phases[index].view.uniform };
        const source = { buffers, spill: heap.spill, parts: state.census.parts, eye: camera.world.slice(12) };
        return pickAt(device, source, column, row);
      }),
    );
  return (await Promise.all(picks)).findLast((picked) => picked);
}

async function pickAt(device: GPUDevice, source: PickSource, x: number, y: number): Promise<Picked | undefined> {
  const { UNIFORM, STORAGE, COPY_DST, COPY_SRC } = GPUBufferUsage;
  const size = PickedLayout.words * 4;
  const pixel = device.createBuffer({ label: 'pick', size: 8, usage: UNIFORM | COPY_DST });
  const picked = device.createBuffer({ label: 'pick', size, usage: STORAGE | COPY_SRC });
  device.queue.writeBuffer(pixel, 0, Int32Array.of(x, y));

  const kernel = kernels.compute(device, PICK, { ...ANY_GEOMETRY, SPILLS: source.spill.isUsed });
  const reading = readBack(device, size, (encoder, target) => {
    const compute = encoder.beginComputePass({ label: 'pick' });
    kernel.get().bind(compute, { ...source.buffers, spill: source.spill.view, pixel, picked });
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
