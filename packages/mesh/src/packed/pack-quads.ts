import { AshlarError, type Color } from '@ashlar/core';
import { srgbWord } from '@ashlar/core/internal';
import { QUAD_AXIS_BITS } from '@ashlar/wgsl';
import { ENCODED_WORDS, RENDER_LAYER, vertexOffset } from '../quad/encoding.ts';
import { MutableQuadView } from '../quad/mutable-quad-view.ts';
import type { RenderLayer } from '../quad/properties.ts';
import { QuadMesh } from '../quad/quad-mesh.ts';
import type { SpriteAtlas } from '../sprite/sprite-atlas.ts';
import { OPEN_CORNER } from './layout.ts';
import type { PackedQuads } from './packed-quads.ts';
import { placeQuads } from './placement.ts';
import { QuadStore } from './quad-store.ts';
import { SectionPacker } from './section-packer.ts';
import { sortSpatially } from './spatial-order.ts';

const SECTION_SIZE = 1 << QUAD_AXIS_BITS;

/** For `packQuads`. */
export interface PackQuadsOptions {
  /** The atlas whose sprites the quads were baked with. Default: an empty one, so quads show their vertex colours. */
  readonly atlas?: SpriteAtlas;
  /** By tint index: colours, or sRGB numbers as 0xRRGGBB. An index with no entry is white. */
  readonly tints?: readonly (Color | number)[];
  /** For quads that name no layer. Default `'solid'`. */
  readonly renderLayer?: RenderLayer;
}

/**
 * Packs a mesh for drawing, under full sky light and with no ambient occlusion.
 *
 * @example
 * const quads = packQuads(mesh, { atlas, tints: ['#79c05a'], renderLayer: 'cutout-mipped' });
 */
export function packQuads(mesh: QuadMesh, options: PackQuadsOptions = {}): PackedQuads {
  if (!(mesh instanceof QuadMesh)) {
    throw new AshlarError('bad-mesh', 'packQuads needs a QuadMesh. Call build() on a builder, or QuadMesh.decode().');
  }
  const layer = options.renderLayer ?? 'solid';
  RENDER_LAYER.check(layer);
  const tints = options.tints?.map(toSrgb) ?? [];
  const packed = new QuadStore(options.atlas);
  if (mesh.size === 0) return packed;

  const { blocks, centers } = placeQuads(mesh);
  const packer = new SectionPacker();
  const source = mesh.quad(0);
  const local = new MutableQuadView();
  for (const [key, members] of groupBySection(blocks)) {
    for (const index of sortSpatially(members, centers)) {
      source.offset = index * ENCODED_WORDS;
      local.copyFrom(source);
      for (let vertex = 0; vertex < 4; vertex++) {
        for (let axis = 0; axis < 3; axis++) local.floats[vertexOffset(vertex) + axis] -= blocks[index * 3 + axis];
      }
      const x = blocks[index * 3] & (SECTION_SIZE - 1);
      const y = blocks[index * 3 + 1] & (SECTION_SIZE - 1);
      const z = blocks[index * 3 + 2] & (SECTION_SIZE - 1);
      const tint = tints[local.tintIndex()] ?? 0xffffff;
      packer.add(packer.intern(local, layer), x, y, z, OPEN_CORNER, OPEN_CORNER, OPEN_CORNER, OPEN_CORNER, tint, false);
    }
    packed.set(key, packer.finish(originOf(blocks, members[0])));
  }
  return packed;
}

function originOf(blocks: Int32Array, index: number): [number, number, number] {
  const at = index * 3;
  return [blocks[at] & -SECTION_SIZE, blocks[at + 1] & -SECTION_SIZE, blocks[at + 2] & -SECTION_SIZE];
}

function groupBySection(blocks: Int32Array): Map<string, number[]> {
  const sections = new Map<string, number[]>();
  let members: number[] = [];
  for (let index = 0, at = 0; at < blocks.length; index++, at += 3) {
    const moved = (axis: number): number => (blocks[at + axis] ^ blocks[at + axis - 3]) & -SECTION_SIZE;
    if (index === 0 || moved(0) || moved(1) || moved(2)) {
      const key = originOf(blocks, index).join();
      members = sections.get(key) ?? [];
      sections.set(key, members);
    }
    members.push(index);
  }
  return sections;
}

/** A tint as 0xRRGGBB. */
export function toSrgb(tint: Color | number): number {
  if (typeof tint === 'number' && Number.isInteger(tint)) return tint & 0xffffff;
  return srgbWord(tint as Color);
}
