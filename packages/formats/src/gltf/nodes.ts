import type { LightData, NodeData, PartData } from '@ashlar/core';
import { quote } from '../wording.ts';
import { badFile } from './bad-file.ts';
import { allFinite } from './floats.ts';
import { localTransform, unitQuaternion } from './node-transform.ts';
import type { Gltf } from './schema/parse-gltf.ts';

const INSTANCE_ATTRIBUTES = ['TRANSLATION', 'ROTATION', 'SCALE'];

export interface NodeContext {
  readonly gltf: Gltf;
  readonly warnings: Set<string>;
  partsOf(node: number): readonly PartData[];
  floatsAt(accessor: number): Float32Array;
}

/** A node and all under it. Instances become children that share the node's parts, ahead of its own children. */
export function convertNode(index: number, context: NodeContext): NodeData {
  const { gltf, warnings } = context;
  const node = gltf.nodes[index];
  const parts = context.partsOf(index);
  const instances = parts.length > 0 ? convertInstances(index, parts, context) : undefined;
  const light = node.extensions?.KHR_lights_punctual?.light;
  const children = node.children.map((child) => convertNode(child, context));
  return {
    name: node.name ?? '',
    ...localTransform(node, warnings),
    parts: instances ? [] : parts,
    ...(light !== undefined && { light: convertLight(gltf.lights[light]) }),
    children: instances ? instances.concat(children) : children,
  };
}

function convertInstances(index: number, parts: readonly PartData[], context: NodeContext): NodeData[] | undefined {
  const { name = '', extensions } = context.gltf.nodes[index];
  const attributes = extensions?.EXT_mesh_gpu_instancing?.attributes;
  if (!attributes) return undefined;
  for (const semantic of Object.keys(attributes)) {
    if (INSTANCE_ATTRIBUTES.includes(semantic)) continue;
    context.warnings.add(`The instance attribute ${quote(semantic)} has no effect.`);
  }
  const first = INSTANCE_ATTRIBUTES.find((semantic) => semantic in attributes);
  if (!first) return undefined;
  const [t, r, s] = INSTANCE_ATTRIBUTES.map((semantic) => {
    const values = semantic in attributes ? context.floatsAt(attributes[semantic]) : undefined;
    if (values && !allFinite(values)) throw badFile(`${semantic} of an instance of nodes[${index}] is NaN or infinite`);
    return values;
  });
  const children: NodeData[] = [];
  return Array.from({ length: context.gltf.accessors[attributes[first]].count }, (_, i) => ({
    name: `${name}[${i}]`,
    position: t ? [t[3 * i], t[3 * i + 1], t[3 * i + 2]] : [0, 0, 0],
    quaternion: r ? unitQuaternion(r.subarray(4 * i, 4 * i + 4)) : [0, 0, 0, 1],
    scale: s ? [s[3 * i], s[3 * i + 1], s[3 * i + 2]] : [1, 1, 1],
    parts,
    children,
  }));
}

function convertLight({ type, color = [1, 1, 1], intensity = 1, range = 0, spot }: Gltf['lights'][number]): LightData {
  const cone = { innerConeAngle: spot?.innerConeAngle ?? 0, outerConeAngle: spot?.outerConeAngle ?? Math.PI / 4 };
  return { type, color, intensity, ...(range > 0 && { range }), ...(type === 'spot' && cone) };
}
