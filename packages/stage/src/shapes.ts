import type { GeometryData, Object3D } from '@ashlar/core';
import { boundsOfPoints, memoize } from '@ashlar/core/internal';
import { clustersBox, type QuadSection, type QuadStore, sectionReach, storeOf } from '@ashlar/mesh/internal';
import { Lines, Mesh, Points, QuadObject } from '@ashlar/renderer';
import { mat4d } from 'wgpu-matrix';
import { dot, type Placement, type Shape, type Triple } from './extent.ts';
import { type Pose, posedPositions } from './posed-positions.ts';

interface Corners {
  readonly positions: ArrayLike<number>;
  readonly indices?: ArrayLike<number>;
}

/** All that an object and its descendants draw. */
export function visiblePlacements(root: Object3D): Placement[] {
  const [place, sectionsOf] = [createPlacer(), memoize(sectionShapes)];
  const placements: Placement[] = [];
  const objects = [root];
  for (const object of objects) {
    if (!object.visible) continue;
    if (object instanceof Mesh) {
      const { geometry, morphWeights, skin } = object;
      const posedSkin = skin && { ...skin, joints: skin.joints.map((joint) => joint.getWorldMatrix()) };
      placements.push(place(geometry, { matrix: object.getWorldMatrix(), morphWeights, skin: posedSkin }));
    }
    if (object instanceof Lines || object instanceof Points) {
      placements.push(place({ positions: object.positions }, { matrix: object.getWorldMatrix() }));
    }
    if (object instanceof QuadObject) {
      const matrix = object.getWorldMatrix();
      for (const shape of sectionsOf(storeOf(object.quads))) placements.push({ shape, matrix });
    }
    for (const child of object.children) objects.push(child);
  }
  return placements;
}

/** Places geometries in their poses. Those that a pose leaves as they are share one shape. */
export function createPlacer(): (geometry: GeometryData, pose: Pose) => Placement {
  const shapeOf = memoize(geometryShape);
  return (geometry, pose) => {
    const positions = posedPositions(geometry, pose);
    if (!positions) return { shape: shapeOf(geometry), matrix: pose.matrix };
    return { shape: geometryShape({ positions, indices: geometry.indices }), matrix: mat4d.identity() };
  };
}

/** The corners of its triangles or segments: a vertex that none uses does not count. */
function geometryShape({ positions, indices }: Corners): Shape {
  const corners = indices?.length ?? positions.length / 3;
  const reach = (direction: Triple): number => {
    let best = Number.NEGATIVE_INFINITY;
    for (let corner = 0; corner < corners; corner++) {
      const along = dot(direction, positions, 3 * (indices ? indices[corner] : corner));
      if (along > best && Number.isFinite(along)) best = along;
    }
    return best;
  };
  return { box: boundsOfPoints(positions), reach };
}

function sectionShapes(quads: QuadStore): Shape[] {
  return Array.from(quads.sections.values(), (section) => ({
    box: boundsOfPoints(boxCorners(section)),
    reach: (direction) => sectionReach(quads, section, direction),
  }));
}

function boxCorners({ origin, clusters }: QuadSection): number[] {
  const { min, max } = clustersBox(clusters);
  return [...min, ...max].map((value, at) => value + origin[at % 3]);
}
