import type { Bounds, Object3D } from '@ashlar/core';
import { contentsOf, type HierarchyContents } from '@ashlar/mesh/internal';
import { InstanceLayout, SOURCE_MESH, SOURCE_STROKES, structWords } from '@ashlar/wgsl';
import type { DeformedMesh } from '../deform/deformed-mesh.ts';
import { features } from '../features/load.ts';
import { Lease } from '../gpu/lease.ts';
import { Mesh } from '../scene/mesh.ts';
import type { Strokes } from '../scene/strokes.ts';
import { type ResidentGeometry, type ResidentShape, uploadGeometry } from './geometry.ts';
import { uploadMaterial } from './material.ts';
import type { Part, Resident, ResidentHost } from './resident.ts';
import type { PositionFrame } from './transform.ts';

/** Of a mesh, or of strokes, which are drawn as one. */
export class MeshResident implements Resident {
  parts: readonly Part[] = [];
  frame: PositionFrame | undefined;
  readonly #mesh: Mesh | Strokes;
  readonly #host: ResidentHost;
  #rest: ResidentGeometry | undefined;
  #deformed: DeformedMesh | undefined;
  readonly #held = new Lease();

  constructor(mesh: Mesh | Strokes, host: ResidentHost) {
    this.#mesh = mesh;
    this.#host = host;
    host.lease.onRelease(() => this.#held.release());
  }

  get bounds(): Bounds | undefined {
    if (!(this.#mesh instanceof Mesh)) return undefined;
    return this.#deformed ? this.#deformed.bounds : this.#mesh.geometry.bounds;
  }

  get joints(): readonly Object3D[] | undefined {
    return this.#deformed?.skin?.joints;
  }

  pose(): Object3D | undefined {
    this.#rest?.refresh();
    return this.#deformed?.pose();
  }

  update(): void {
    const [{ residency, transform }, object, lease] = [this.#host, this.#mesh, this.#held];
    const { geometry } = object;
    const mesh = object instanceof Mesh ? object : undefined;
    lease.release();
    this.parts = [];
    [this.#rest, this.#deformed] = [undefined, undefined];
    if (mesh) lease.onRelease(mesh.material.changed.on(this.#host.stale));
    const known = geometry.hierarchy;
    lease.onRelease(geometry.changed.on(() => this.#host[geometry.hierarchy === known ? 'moved' : 'stale']()));

    const deformed = mesh && isDeformed(mesh) ? mesh : undefined;
    // Levels of detail hold only for the shape that they were made from.
    const hierarchy = known && !deformed ? contentsOf(known) : undefined;
    const { runs, vertexFormat } = hierarchy ? this.#acquireLevels(hierarchy) : this.#acquireWhole(!mesh, deformed);
    if (runs.length === 0) return;
    const source = mesh ? SOURCE_MESH : SOURCE_STROKES;
    const properties = object instanceof Mesh ? object.material.properties : object.finish;
    const finish = residency.materials.acquire(properties, lease, (own) => uploadMaterial(residency, properties, own));
    const batch = residency.batches.forMesh(source, vertexFormat, finish, lease);
    const { layer, doubleSided } = finish;
    const shared = { vertexFormat, source, layer, doubleSided: Number(doubleSided), origin: [0, 0, 0] };
    const addresses = { transform, material: finish.address, batch: batch.number };
    this.parts = runs.map((run) => ({
      address: residency.heap.store(structWords(InstanceLayout, { ...run, ...shared, ...addresses }), lease),
      batch,
      layer,
      doubleSided,
      quadTraits: 0,
      clusterCount: run.clusterCount,
      triangleCount: run.firstCluster === 0 ? geometry.triangleCount : 0,
      identify: (cluster, triangle) => ({
        object,
        triangle: features().sourceTriangle(geometry, run.firstCluster + cluster, triangle, hierarchy),
      }),
    }));
  }

  #acquireLevels(hierarchy: HierarchyContents): ResidentShape {
    const { heap, hierarchies } = this.#host.residency;
    this.frame = hierarchy;
    return hierarchies.acquire(hierarchy, this.#held, (own) => features().uploadHierarchy(heap, hierarchy, own));
  }

  #acquireWhole(loose: boolean, deformed: Mesh | undefined): ResidentShape {
    const [{ residency, reshaped }, { geometry }, lease] = [this.#host, this.#mesh, this.#held];
    const rest = residency[deformed ? 'restShapes' : 'geometries'].acquire(geometry, lease, (own) =>
      uploadGeometry(residency.heap, geometry, own, { loose, pinned: Boolean(deformed) }),
    );
    if (rest.clusterCount === 0) return { runs: [], vertexFormat: 0 };
    this.#rest = rest;
    this.#deformed = deformed && new (features().DeformedMesh)(residency, deformed, rest, lease, reshaped);
    this.frame = this.#deformed ? undefined : { origin: rest.origin, step: 1 };
    const shape = this.#deformed?.copy ?? rest;
    return { runs: [{ ...shape, hierarchy: 0, firstCluster: 0 }], vertexFormat: shape.vertexFormat };
  }
}

function isDeformed({ skin, geometry, vertexController }: Mesh): boolean {
  return Boolean(vertexController || geometry.morphTargets.length > 0 || (skin && geometry.joints));
}
