import type { Bounds, Object3D } from '@ashlar/core';
import { sourceTriangle } from '@ashlar/mesh/internal';
import { InstanceLayout, SOURCE_MESH, SOURCE_STROKES, structWords } from '@ashlar/wgsl';
import { DeformedMesh, isDeformed } from '../deform/deformed-mesh.ts';
import { Lease } from '../gpu/lease.ts';
import { Mesh } from '../scene/mesh.ts';
import type { Strokes } from '../scene/strokes.ts';
import { type ResidentGeometry, uploadGeometry } from './geometry.ts';
import { uploadMaterial } from './material.ts';
import type { Residency } from './residency.ts';
import type { Part, Resident, ResidentEvents } from './resident.ts';

/** Of a mesh, or of strokes, which are drawn as one. */
export class MeshResident implements Resident {
  parts: readonly Part[] = [];
  origin: readonly number[] | undefined;
  readonly #residency: Residency;
  readonly #mesh: Mesh | Strokes;
  readonly #transform: number;
  readonly #events: ResidentEvents;
  #rest: ResidentGeometry | undefined;
  #deformed: DeformedMesh | undefined;
  readonly #held = new Lease();

  constructor(residency: Residency, mesh: Mesh | Strokes, transform: number, lease: Lease, events: ResidentEvents) {
    this.#residency = residency;
    this.#mesh = mesh;
    this.#transform = transform;
    this.#events = events;
    lease.onRelease(() => this.#held.release());
  }

  get bounds(): Bounds | undefined {
    if (!(this.#mesh instanceof Mesh)) return undefined;
    return this.#deformed ? this.#deformed.bounds : this.#mesh.geometry.bounds;
  }

  get joints(): readonly Object3D[] | undefined {
    return this.#deformed?.skin?.joints;
  }

  pose(): void {
    this.#rest?.refresh();
    this.#deformed?.pose();
  }

  update(): void {
    const [residency, object, lease] = [this.#residency, this.#mesh, this.#held];
    const { geometry } = object;
    const isMesh = object instanceof Mesh;
    const source = isMesh ? SOURCE_MESH : SOURCE_STROKES;
    lease.release();
    this.parts = [];
    [this.#rest, this.#deformed] = [undefined, undefined];
    if (isMesh) lease.onRelease(object.material.changed.on(this.#events.stale));
    lease.onRelease(geometry.changed.on(this.#events.moved));

    const rest = residency.geometries.acquire(geometry, lease, (own) =>
      uploadGeometry(residency.heap, geometry, own, !isMesh),
    );
    if (rest.clusterCount === 0) return;
    this.#rest = rest;
    if (isMesh && isDeformed(object))
      this.#deformed = new DeformedMesh(residency, object, rest, lease, this.#events.reshaped);
    const shape = this.#deformed?.copy ?? rest;
    const properties = isMesh ? object.material.properties : object.finish;
    const finish = residency.materials.acquire(properties, lease, (own) => uploadMaterial(residency, properties, own));
    const batch = residency.batches.forMesh(source, shape.vertexFormat, finish, lease);
    const { layer, doubleSided } = finish;
    const record = structWords(InstanceLayout, {
      ...shape,
      origin: [0, 0, 0],
      transform: this.#transform,
      material: finish.address,
      batch: batch.number,
      source,
      layer,
      doubleSided: Number(doubleSided),
    });
    this.origin = this.#deformed ? undefined : rest.origin;
    this.parts = [
      {
        address: residency.heap.store(record, lease),
        batch,
        layer,
        doubleSided,
        quadTraits: 0,
        clusterCount: shape.clusterCount,
        triangleCount: geometry.triangleCount,
        identify: (cluster, triangle) => ({ object, triangle: sourceTriangle(geometry, cluster, triangle) }),
      },
    ];
  }
}
