import {
  AshlarError,
  type GeometryData,
  type MaterialData,
  type NodeData,
  Object3D,
  type PartData,
  type SkinData,
} from '@ashlar/core';
import { memoize } from '@ashlar/core/internal';
import { Geometry } from '@ashlar/mesh';
import { Light, Lines, Material, Mesh, Points, Skin } from '@ashlar/renderer';

/** What a node has become. */
export interface BuiltNode {
  readonly data: NodeData;
  readonly object: Object3D;
  /** Those that its skin and morph weights apply to: its own and its instances'. */
  readonly meshes: Mesh[];
}

/**
 * Adds an object to `root` for each node, and returns those that have an id. Parts that share a geometry or a material
 * in the data share it on the GPU. A node that holds one thing to draw and no light becomes that thing; any other
 * becomes a group, whose contents carry its name.
 */
export function addNodes(root: Object3D, roots: readonly NodeData[]): ReadonlyMap<number, BuiltNode> {
  const geometryOf = memoize((geometry: GeometryData) => new Geometry(geometry));
  const materialOf = memoize((material: MaterialData) => new Material(material));
  const meshOf = (part: PartData): Mesh => new Mesh(geometryOf(part.geometry), materialOf(part.material));

  const built: BuiltNode[] = [];
  const build = (data: NodeData, parent?: BuiltNode): void => {
    const meshes = data.parts.map(meshOf);
    const object = createNode(data, [...meshes, ...linesAndPointsOf(data)]);
    (parent?.object ?? root).add(object);
    if (data.isInstance) for (const mesh of meshes) parent?.meshes.push(mesh);
    built.push({ data, object, meshes: data.isInstance ? [] : meshes });
  };
  for (const data of roots) build(data);
  // A queue that grows as it is read: a file's tree may be deeper than the call stack.
  for (const parent of built) for (const data of parent.data.children) build(data, parent);

  const byId = new Map<number, BuiltNode>();
  for (const node of built) if (node.data.id !== undefined) byId.set(node.data.id, node);
  const skinOf = memoize(
    ({ joints, inverseBindMatrices }: SkinData) =>
      new Skin(
        joints.map((id) => nodeWithId(byId, id).object),
        inverseBindMatrices,
      ),
  );
  for (const { data, meshes } of built) {
    for (const mesh of meshes) {
      if (data.skin) mesh.skin = skinOf(data.skin);
      if (data.morphWeights) mesh.morphWeights = data.morphWeights;
    }
  }
  return byId;
}

export function nodeWithId<Node>(nodes: ReadonlyMap<number | undefined, Node>, id: number): Node {
  const node = nodes.get(id);
  if (node) return node;
  throw new AshlarError('bad-model', `A skin or an animation refers to the node with id ${id}, but there is none.`);
}

function linesAndPointsOf({ lines = [], points = [] }: NodeData): Object3D[] {
  return [
    ...lines.map(({ color, opacity, ...data }) => new Lines(data, { color, opacity })),
    ...points.map(({ color, opacity, ...data }) => new Points(data, { color, opacity })),
  ];
}

function createNode(node: NodeData, drawn: readonly Object3D[]): Object3D {
  const object = drawn.length === 1 && !node.light ? drawn[0] : new Object3D();
  for (const content of node.light ? [...drawn, new Light(node.light)] : drawn) {
    content.name = node.name;
    if (content !== object) object.add(content);
  }
  object.name = node.name;
  object.position.copy(node.position);
  object.quaternion.copy(node.quaternion);
  object.scale.copy(node.scale);
  return object;
}
