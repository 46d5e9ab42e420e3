import type { LightData, NodeData, PartData } from '@ashlar/core';
import type { Node } from '@gltf-transform/core';
import type { InstancedMesh, Light } from '@gltf-transform/extensions';
import { quote } from '../wording.ts';
import { badFile } from './bad-file.ts';
import { allFinite, floatsOf } from './floats.ts';

const INSTANCE_ATTRIBUTES = ['TRANSLATION', 'ROTATION', 'SCALE'];

/** A node and all under it. Instances become children that share the node's parts, ahead of its own children. */
export function convertNode(node: Node, partsOf: (node: Node) => readonly PartData[], warnings: Set<string>): NodeData {
  const name = node.getName();
  const parts = partsOf(node);
  const instancing = parts.length > 0 ? node.getExtension<InstancedMesh>('EXT_mesh_gpu_instancing') : null;
  const instances = instancing && convertInstances(instancing, name, parts, warnings);
  const light = node.getExtension<Light>('KHR_lights_punctual');
  const children = node.listChildren().map((child) => convertNode(child, partsOf, warnings));
  if (!node.getScale().every(Number.isFinite)) throw badFile(`The matrix of the node ${quote(name)} overflows`);
  return {
    name,
    position: node.getTranslation(),
    quaternion: unitQuaternion(...node.getRotation()),
    scale: node.getScale(),
    parts: instances ? [] : parts,
    ...(light && { light: convertLight(light) }),
    children: instances ? instances.concat(children) : children,
  };
}

function convertInstances(
  instancing: InstancedMesh,
  name: string,
  parts: readonly PartData[],
  warnings: Set<string>,
): NodeData[] | undefined {
  for (const semantic of instancing.listSemantics()) {
    if (!INSTANCE_ATTRIBUTES.includes(semantic))
      warnings.add(`The instance attribute ${quote(semantic)} has no effect.`);
  }
  const accessors = INSTANCE_ATTRIBUTES.map((semantic) => instancing.getAttribute(semantic));
  const count = accessors.find(Boolean)?.getCount();
  if (count === undefined) return undefined;
  const attributes = accessors.map((accessor) => accessor && floatsOf(accessor));
  if (!attributes.every((values) => !values || allFinite(values))) {
    throw badFile(`An instance of the node ${quote(name)} has a transform that is NaN or infinite`);
  }
  const [t, r, s] = attributes;
  const children: NodeData[] = [];
  return Array.from({ length: count }, (_, i) => ({
    name: `${name}[${i}]`,
    position: t ? [t[3 * i], t[3 * i + 1], t[3 * i + 2]] : [0, 0, 0],
    quaternion: r ? unitQuaternion(r[4 * i], r[4 * i + 1], r[4 * i + 2], r[4 * i + 3]) : [0, 0, 0, 1],
    scale: s ? [s[3 * i], s[3 * i + 1], s[3 * i + 2]] : [1, 1, 1],
    parts,
    children,
  }));
}

/** Files round their rotations, and one that is not of unit length would scale as well. */
function unitQuaternion(x: number, y: number, z: number, w: number): NodeData['quaternion'] {
  const length = Math.hypot(x, y, z, w);
  return length > 0 && length < Infinity ? [x / length, y / length, z / length, w / length] : [0, 0, 0, 1];
}

function convertLight(light: Light): LightData {
  const type = light.getType();
  const range = light.getRange() ?? 0;
  return {
    type,
    color: light.getColor(),
    intensity: light.getIntensity(),
    ...(range > 0 && { range }),
    ...(type === 'spot' && { innerConeAngle: light.getInnerConeAngle(), outerConeAngle: light.getOuterConeAngle() }),
  };
}
