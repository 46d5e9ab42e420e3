import { sourceTriangle } from '@ashlar/mesh/internal';
import { InstanceLayout, SOURCE_MESH, structWords } from '@ashlar/wgsl';
import { Lease } from '../gpu/lease.ts';
import type { Mesh } from '../scene/mesh.ts';
import { uploadGeometry } from './geometry.ts';
import { uploadMaterial } from './material.ts';
import type { Residency } from './residency.ts';
import type { Part, Resident } from './resident.ts';

export class MeshResident implements Resident {
  parts: readonly Part[] = [];
  origin: readonly number[] | undefined;
  readonly #residency: Residency;
  readonly #mesh: Mesh;
  readonly #transform: number;
  readonly #onStale: () => void;
  readonly #held = new Lease();

  constructor(residency: Residency, mesh: Mesh, transform: number, lease: Lease, onStale: () => void) {
    this.#residency = residency;
    this.#mesh = mesh;
    this.#transform = transform;
    this.#onStale = onStale;
    lease.onRelease(() => this.#held.release());
  }

  update(): void {
    const [residency, object, lease] = [this.#residency, this.#mesh, this.#held];
    const { geometry, material } = object;
    lease.release();
    this.parts = [];
    lease.onRelease(material.changed.on(this.#onStale));

    const shape = residency.geometries.acquire(geometry, lease, (own) => uploadGeometry(residency.heap, geometry, own));
    if (shape.clusterCount === 0) return;
    const { properties } = material;
    const finish = residency.materials.acquire(properties, lease, (own) => uploadMaterial(residency, properties, own));
    const batch = residency.batches.forMesh(shape.vertexFormat, finish, lease);
    const { layer, doubleSided } = finish;
    const record = structWords(InstanceLayout, {
      ...shape,
      origin: [0, 0, 0],
      transform: this.#transform,
      material: finish.address,
      batch: batch.number,
      source: SOURCE_MESH,
      layer,
      doubleSided: Number(doubleSided),
    });
    this.origin = shape.origin;
    this.parts = [
      {
        address: residency.heap.store(record, lease),
        batch,
        layer,
        doubleSided,
        hasGlint: false,
        clusterCount: shape.clusterCount,
        triangleCount: geometry.triangleCount,
        identify: (cluster, triangle) => ({ object, triangle: sourceTriangle(geometry, cluster, triangle) }),
      },
    ];
  }
}
