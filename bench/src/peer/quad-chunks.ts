import { srgbToLinear } from '@ashlar/core';
import type { PackedQuads, Sprite } from '@ashlar/mesh';
import { type QuadSection, type QuadStore, storeOf } from '@ashlar/mesh/internal';
import type { Scene } from '@ashlar/renderer';
import { QUAD_AXIS_BITS, QUAD_CORNER_BITS, QUAD_FLIPPED, QUAD_TEMPLATE_SHIFT, QUAD_WORDS } from '@ashlar/wgsl';
import * as three from 'three';
import { spriteSheet } from './sprite-sheet.ts';
import { vertexLight } from './vertex-light.ts';

/** In blocks along each axis. From 16 to 128, three.js takes about the same time on a software adapter. */
const CHUNK_SIZE = 32;
const CORNERS = [0, 1, 2, 3];
const AXIS_MASK = (1 << QUAD_AXIS_BITS) - 1;
const LINEAR = Array.from({ length: 256 }, (_, byte) => srgbToLinear(byte / 255));
/** Keeps a pixel on a quad's very edge from taking a texel of the next sprite. In sprites. */
const INSET = 2 ** -10;

interface Template {
  readonly material: three.Material;
  readonly positions: readonly (readonly number[])[];
  readonly uvs: readonly number[];
  readonly light: (corner: number) => number[];
}

interface Vertices {
  readonly positions: number[];
  readonly uvs: number[];
  readonly colors: number[];
  readonly indices: number[];
}

/** The same quads as a voxel engine on three.js has them: an indexed mesh for each chunk and layer, with baked light. */
export function quadChunks(quads: PackedQuads, scene: Scene): three.Object3D {
  const templates = readTemplates(storeOf(quads), scene);
  const chunks = new Map<string, QuadSection[]>();
  for (const section of storeOf(quads).sections.values()) {
    const key = section.origin.map((value) => Math.floor(value / CHUNK_SIZE)).join();
    chunks.set(key, [...(chunks.get(key) ?? []), section]);
  }
  return new three.Group().add(...[...chunks.values()].flatMap((sections) => meshesOf(sections, templates)));
}

function readTemplates(quads: QuadStore, scene: Scene): Template[] {
  const indices = Array.from({ length: quads.templateCount }, (_, index) => index);
  const sprites: Sprite[] = [...new Set(indices.map((index) => quads.atlas.find(quads.template(index))))];
  const plain = { map: spriteSheet(sprites), vertexColors: true };
  const solid = new three.MeshBasicMaterial(plain);
  const cutout = new three.MeshBasicMaterial({ ...plain, alphaTest: 0.5 });
  const translucent = new three.MeshBasicMaterial({ ...plain, transparent: true, depthWrite: false });
  const materials = { solid, cutout, 'cutout-mipped': cutout, translucent };
  const within = (value: number, min: number, max: number): number =>
    INSET + ((value - min) / (max - min)) * (1 - 2 * INSET);
  return indices.map((index) => {
    const quad = quads.template(index);
    const sprite = quads.atlas.find(quad);
    return {
      material: materials[quad.renderLayer() ?? 'solid'],
      positions: CORNERS.map((corner) => [...quad.copyPos(corner)]),
      uvs: CORNERS.flatMap((corner) => [
        (sprites.indexOf(sprite) + within(quad.u(corner), sprite.minU, sprite.maxU)) / sprites.length,
        within(quad.v(corner), sprite.minV, sprite.maxV),
      ]),
      light: vertexLight(scene, quad.diffuseShade() ? [...quad.faceNormal()] : [0, 1, 0]),
    };
  });
}

function meshesOf(sections: readonly QuadSection[], templates: readonly Template[]): three.Mesh[] {
  const layers = new Map<three.Material, Vertices>();
  for (const { origin, quads } of sections) {
    for (let at = 0; at < quads.length; at += QUAD_WORDS) {
      const template = templates[quads[at] >>> QUAD_TEMPLATE_SHIFT];
      const layer = layers.get(template.material) ?? { positions: [], uvs: [], colors: [], indices: [] };
      layers.set(template.material, layer);
      addQuad(layer, template, origin, quads.subarray(at, at + QUAD_WORDS));
    }
  }
  return [...layers].map(([material, { positions, uvs, colors, indices }]) => {
    const geometry = new three.BufferGeometry()
      .setAttribute('position', new three.Float32BufferAttribute(positions, 3))
      .setAttribute('uv', new three.Float32BufferAttribute(uvs, 2))
      .setAttribute('color', new three.Float32BufferAttribute(colors, 3))
      .setIndex(indices);
    const mesh = new three.Mesh(geometry, material);
    mesh.matrixAutoUpdate = false;
    // The cheapest shader fills the depth buffer first.
    mesh.renderOrder = material.alphaTest > 0 ? 1 : 0;
    return mesh;
  });
}

/** wgsl/shared/quad-layout.wgsl has the bits of `words`. */
function addQuad(to: Vertices, template: Template, origin: readonly number[], words: Uint32Array): void {
  const block = origin.map((value, axis) => value + ((words[0] >> (axis * QUAD_AXIS_BITS)) & AXIS_MASK));
  const [first, turn] = [to.positions.length / 3, words[3] & QUAD_FLIPPED ? 1 : 0];
  for (const corner of [0, 1, 2, 2, 3, 0]) to.indices.push(first + ((corner + turn) & 3));
  to.uvs.push(...template.uvs);
  for (const corner of CORNERS) {
    const light = template.light(words[1 + (corner >> 1)] >>> ((corner & 1) * QUAD_CORNER_BITS));
    for (let axis = 0; axis < 3; axis++) {
      to.positions.push(block[axis] + template.positions[corner][axis]);
      to.colors.push(light[axis] * LINEAR[(words[3] >> (16 - 8 * axis)) & 255]);
    }
  }
}
