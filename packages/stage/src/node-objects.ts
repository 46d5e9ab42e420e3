import { type GeometryData, type MaterialData, type NodeData, Object3D, type PartData } from '@ashlar/core';
import { Geometry } from '@ashlar/mesh';
import { Light, Material, Mesh } from '@ashlar/renderer';
import { memoize } from './memoize.ts';

/**
 * Adds an object to `root` for each node. Parts that share a geometry or a material in the data share it on the GPU. A
 * node that holds one part and no light becomes that `Mesh`; any other becomes a group, whose meshes and light carry
 * its name.
 */
export function addNodes(root: Object3D, roots: readonly NodeData[]): void {
  const geometryOf = memoize((geometry: GeometryData) => new Geometry(geometry));
  const materialOf = memoize((material: MaterialData) => new Material(material));
  const meshOf = (part: PartData): Mesh => new Mesh(geometryOf(part.geometry), materialOf(part.material));

  // A queue that grows as it is read: a file's tree may be deeper than the call stack.
  const families = [{ parent: root, nodes: roots }];
  for (const { parent, nodes } of families) {
    for (const node of nodes) {
      const object = createNode(node, node.parts.map(meshOf));
      parent.add(object);
      families.push({ parent: object, nodes: node.children });
    }
  }
}

function createNode(node: NodeData, meshes: readonly Mesh[]): Object3D {
  const object = meshes.length === 1 && !node.light ? meshes[0] : new Object3D();
  for (const content of node.light ? [...meshes, new Light(node.light)] : meshes) {
    content.name = node.name;
    if (content !== object) object.add(content);
  }
  object.name = node.name;
  object.position.copy(node.position);
  object.quaternion.copy(node.quaternion);
  object.scale.copy(node.scale);
  return object;
}
