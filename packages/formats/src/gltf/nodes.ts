import type { LightData, NodeData, PartData } from '@ashlar/core';
import { unitQuaternion } from '@ashlar/core/internal';
import { badGltf } from '../errors.ts';
import { quote } from '../wording.ts';
import type { Deformation } from './deformations.ts';
import { allFinite } from './floats.ts';
import type { Hierarchy } from './hierarchy.ts';
import { localTransform } from './node-transform.ts';
import type { MeshContent } from './parts.ts';
import type { Gltf } from './schema/parse-gltf.ts';

const INSTANCE_ATTRIBUTES = ['TRANSLATION', 'ROTATION', 'SCALE'];

export interface NodeContext {
  readonly gltf: Gltf;
  readonly hierarchy: Hierarchy;
  readonly warnings: Set<string>;
  contentOf(mesh: number, skinned: boolean): MeshContent;
  deformationOf(node: number, mesh: number, parts: readonly PartData[], copies: number): Deformation;
  floatsAt(accessor: number): Float32Array;
}

/** A node and all under it. Instances become children that share the node's content, ahead of its own children. */
export function convertNode(id: number, context: NodeContext): NodeData {
  const { gltf, hierarchy, warnings } = context;
  const node = gltf.nodes[id];
  const isBare = hierarchy.bare.has(id);
  const kept = isBare ? node.children.filter((child) => hierarchy.bare.has(child)) : node.children;
  const children = kept.map((child) => convertNode(child, context));
  const empty: NodeData = { id, name: node.name ?? '', ...localTransform(node, warnings), parts: [], children };
  if (isBare) return empty;

  const light = node.extensions?.KHR_lights_punctual?.light;
  const lit = light === undefined ? empty : { ...empty, light: convertLight(gltf.lights[light]) };
  if (node.mesh === undefined) return lit;
  const instances = readInstances(id, context);
  if (instances && node.skin !== undefined) warnings.add('The skin of an instanced mesh has no effect.');
  const content = context.contentOf(node.mesh, !instances && node.skin !== undefined);
  const deformed = { ...lit, ...context.deformationOf(id, node.mesh, content.parts, instances?.length ?? 1) };
  if (!instances) return { ...deformed, ...content };
  return {
    ...deformed,
    children: instances.map((instance): NodeData => Object.assign(instance, content)).concat(children),
  };
}

/** With nothing in them yet. */
function readInstances(index: number, context: NodeContext): NodeData[] | undefined {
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
    if (values && !allFinite(values)) throw badGltf(`${semantic} of an instance of nodes[${index}] is NaN or infinite`);
    return values;
  });
  const none: never[] = [];
  return Array.from({ length: context.gltf.accessors[attributes[first]].count }, (_, i) => ({
    name: `${name}[${i}]`,
    position: t ? [t[3 * i], t[3 * i + 1], t[3 * i + 2]] : [0, 0, 0],
    quaternion: r ? unitQuaternion(r.subarray(4 * i, 4 * i + 4)) : [0, 0, 0, 1],
    scale: s ? [s[3 * i], s[3 * i + 1], s[3 * i + 2]] : [1, 1, 1],
    isInstance: true,
    parts: none,
    children: none,
  }));
}

function convertLight({ type, color = [1, 1, 1], intensity = 1, range = 0, spot }: Gltf['lights'][number]): LightData {
  const cone = { innerConeAngle: spot?.innerConeAngle ?? 0, outerConeAngle: spot?.outerConeAngle ?? Math.PI / 4 };
  return { type, color, intensity, ...(range > 0 && { range }), ...(type === 'spot' && cone) };
}
