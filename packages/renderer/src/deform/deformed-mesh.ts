import { AshlarError, type Bounds, type Object3D } from '@ashlar/core';
import { mat4d } from '@ashlar/core/internal';
import { DeformationLayout, JointLayout, MorphLayout, type StructValues, structWords } from '@ashlar/wgsl';
import type { Heap } from '../gpu/heap.ts';
import type { Lease } from '../gpu/lease.ts';
import { type ResidentGeometry, uploadGeometry } from '../resident/geometry.ts';
import type { Residency } from '../resident/residency.ts';
import { isFiniteOnGpu } from '../resident/transform.ts';
import type { Mesh } from '../scene/mesh.ts';
import { type DeformInputs, uploadDeformInputs } from './deform-inputs.ts';
import type { GpuVertexController } from './gpu-vertex-controller.ts';
import type { Skin } from './skin.ts';

/** A mesh's own copy of its geometry, and what the GPU needs to pose it. */
export class DeformedMesh {
  readonly copy: ResidentGeometry;
  /** The address of its Deformation. */
  readonly address: number;
  readonly controller: GpuVertexController | undefined;
  readonly skin: Skin | undefined;
  /** Around the mesh as the GPU last reported it, in object space. */
  bounds: Bounds | undefined;
  /** Called when its shape is about to change, and when new bounds have arrived. */
  readonly onReshaped: () => void;
  readonly #mesh: Mesh;
  readonly #heap: Heap;
  readonly #inputs: DeformInputs;
  readonly #record: Omit<StructValues<typeof DeformationLayout>, 'morphCount'>;
  readonly #schedule: () => void;
  /** The geometry's revision, the Morphs and the Joints that it was last scheduled with. */
  #posed: { readonly revision: number; readonly morphWords: Uint32Array; readonly jointWords: Uint32Array } | undefined;

  constructor(residency: Residency, mesh: Mesh, rest: ResidentGeometry, lease: Lease, onReshaped: () => void) {
    const { heap, deformInputs, deformer } = residency;
    const { geometry } = mesh;
    this.#mesh = mesh;
    this.#heap = heap;
    this.onReshaped = onReshaped;
    this.controller = mesh.vertexController;
    this.skin = geometry.joints && mesh.skin;
    this.bounds = geometry.bounds;
    this.#inputs = deformInputs.acquire(geometry, lease, (own) => uploadDeformInputs(heap, geometry, own));
    if (this.skin && this.skin.joints.length < this.#inputs.jointCount) {
      throw new AshlarError(
        'bad-skin',
        `The geometry of "${mesh.name}" uses ${this.#inputs.jointCount} joints, but its skin has ${this.skin.joints.length}.`,
      );
    }
    this.copy = uploadGeometry(heap, geometry, lease, { loose: true, pinned: true });
    this.address = heap.allocate(DeformationLayout.words, lease);
    this.#record = {
      ...this.copy,
      restClusters: rest.clusters,
      restPositions: rest.positions,
      origin: rest.origin,
      vertexNumbers: this.#inputs.vertexNumbers,
      influences: this.skin ? this.#inputs.influences : 0,
      joints: heap.allocate((this.skin?.joints.length ?? 0) * JointLayout.words, lease),
      morphs: heap.allocate(this.#inputs.morphs.length * MorphLayout.words, lease),
      report: deformer.enrol(this, lease),
    };
    // It can be scheduled before it is first posed, if its transform is not finite.
    heap.write(this.address, structWords(DeformationLayout, { ...this.#record, morphCount: 0 }));
    this.#schedule = () => deformer.schedule(this);
  }

  /**
   * Uploads its joints and weights. It is deformed again only if they or its geometry have changed.
   * Returns a joint that has no finite transform.
   */
  pose(): Object3D | undefined {
    const places = this.skin?.joints.map((joint) => joint.getWorldMatrix()) ?? [];
    const lost = places.findIndex((place) => !isFiniteOnGpu(place));
    if (lost >= 0) return this.skin?.joints[lost];
    const weights = this.#mesh.morphWeights;
    const morphs = this.#inputs.morphs
      .map((morph, index) => ({ ...morph, weight: weights[index] ?? 0 }))
      .filter(({ weight }) => weight !== 0);
    const morphWords = new Uint32Array(morphs.length * MorphLayout.words);
    morphs.forEach((morph, index) => void structWords(MorphLayout, morph, morphWords, index * MorphLayout.words));
    const jointWords = this.#jointWords(places);

    const [last, { revision }] = [this.#posed, this.#mesh.geometry];
    if (
      last?.revision === revision &&
      sameWords(last.morphWords, morphWords) &&
      sameWords(last.jointWords, jointWords)
    ) {
      return undefined;
    }
    this.#posed = { revision, morphWords, jointWords };
    this.#heap.write(this.address, structWords(DeformationLayout, { ...this.#record, morphCount: morphs.length }));
    this.#heap.write(this.#record.joints, jointWords);
    this.#heap.write(this.#record.morphs, morphWords);
    this.#schedule();
    return undefined;
  }

  /** Composed in doubles and relative to the mesh, so a character far from the origin is as precise as one at it. */
  #jointWords(places: readonly Float64Array[]): Uint32Array {
    if (!this.skin) return new Uint32Array();
    const { joints, inverseBindMatrices } = this.skin;
    const words = new Uint32Array(joints.length * JointLayout.words);
    const toMesh = mat4d.inverse(this.#mesh.getWorldMatrix());
    // A mesh that is scaled to nothing has no inverse, and shows nothing either.
    if (!toMesh.every(Number.isFinite)) return words;
    places.forEach((place, index) => {
      const bind = inverseBindMatrices.subarray(16 * index, 16 * index + 16);
      const affine = mat4d.multiply(mat4d.multiply(toMesh, place), bind);
      structWords(JointLayout, { matrix: affine.filter((_, at) => at % 4 < 3) }, words, index * JointLayout.words);
    });
    return words;
  }
}

function sameWords(a: Uint32Array, b: Uint32Array): boolean {
  return a.length === b.length && a.every((word, at) => word === b[at]);
}
