import { type PackedSection, packCorner, SectionPacker } from '@ashlar/mesh/internal';
import { QUAD_UNOCCLUDED } from '@ashlar/wgsl';
import type { ModelSpec } from '../models/model-spec.ts';
import { covers } from '../models/shape.ts';
import { FROM_ANYWHERE, FROM_WITHIN, seenSides } from '../sight/seen-sides.ts';
import { FACE_OFFSETS, paddedCell, type Snapshot } from '../snapshot/padded.ts';
import { BakedModel, NEVER_CULLED, type ReadyQuad } from './baked-model.ts';
import { CELL_ORDER } from './cell-order.ts';
import { shouldFlip } from './corners.ts';
import { Exposure } from './exposure.ts';
import { fluidFace } from './fluid-surface.ts';
import { SmoothLight } from './smooth-light.ts';

/** A packer never forgets a quad, so it is replaced once model functions have brought this many. */
const MAX_TEMPLATES = 2 ** 17;
const UNOCCLUDED = packCorner(0, 0, QUAD_UNOCCLUDED);

/** Turns snapshots into packed quads. Their tints are still numbers in the registry's table. */
export class SectionMesher {
  readonly #light = new SmoothLight();
  readonly #exposure = new Exposure();
  #packer = new SectionPacker();
  #baked = new WeakMap<ModelSpec, BakedModel>();
  #cells: Uint16Array = new Uint16Array(0);
  #palette: BakedModel[] = [];
  #ambientOcclusion = true;

  mesh({ origin, palette, cells, light, seen, ambientOcclusion }: Snapshot): PackedSection {
    if (this.#packer.templateCount > MAX_TEMPLATES) {
      this.#packer = new SectionPacker();
      this.#baked = new WeakMap();
    }
    this.#packer.discard();
    this.#cells = cells;
    this.#palette = palette.map((spec) => this.#bake(spec));
    this.#ambientOcclusion = ambientOcclusion;
    const flags = this.#palette.map((model) => model.sample);
    this.#light.load(cells, flags, light);
    this.#exposure.load(cells, this.#palette);
    this.#addBlocks(seen);
    return this.#packer.finish(origin);
  }

  #bake(spec: ModelSpec): BakedModel {
    const model = this.#baked.get(spec) ?? new BakedModel(spec, this.#packer);
    this.#baked.set(spec, model);
    return model;
  }

  #addBlocks(seen: Int32Array | undefined): void {
    const { rows } = this.#exposure;
    for (let index = 0; index < CELL_ORDER.length; index++) {
      const row = CELL_ORDER[index] >> 4;
      const x = CELL_ORDER[index] & 15;
      if (((rows[row] >> x) & 1) === 0) continue;
      const y = row >> 4;
      const z = row & 15;
      const cell = paddedCell(x, y, z);
      const model = this.#palette[this.#cells[cell]];
      const sides = seen ? seenSides(seen, x, y, z) : FROM_ANYWHERE;
      this.#light.moveTo(cell);
      this.#addModel(model, cell, sides, x, y, z);
      if (model.fluid !== 0 && sides & FROM_WITHIN) this.#addFluid(model, cell, x, y, z);
    }
  }

  #addModel(model: BakedModel, cell: number, sides: number, x: number, y: number, z: number): void {
    for (const quad of model.quads) {
      if ((quad.sides & sides) === 0) continue;
      if (quad.cullFace === NEVER_CULLED || !this.#beyond(cell, quad.cullFace).hides(quad, model))
        this.#add(quad, x, y, z);
    }
  }

  #addFluid(model: BakedModel, cell: number, x: number, y: number, z: number): void {
    for (let face = 0; face < 6; face++) {
      const neighbor = this.#beyond(cell, face);
      if (neighbor.fluid === model.fluid) continue;
      const quads = fluidFace(this.#cells, this.#palette, cell, face);
      for (let index = 0; index < quads.length; index++) {
        // From inside, the fluid's face would lie in the plane of the neighbour's and look the same way.
        const cover = index & 1 ? neighbor.shape.drawn : neighbor.shape.solid;
        const quad = quads[index];
        if (quad.cullFace === NEVER_CULLED || !covers(cover, face ^ 1, quad.cullRect)) this.#add(quad, x, y, z);
      }
    }
  }

  #beyond(cell: number, face: number): BakedModel {
    return this.#palette[this.#cells[cell + FACE_OFFSETS[face]]];
  }

  #add({ template, blends, planes, occluded, flippable, tint }: ReadyQuad, x: number, y: number, z: number): void {
    const floor = occluded && this.#ambientOcclusion ? 0 : UNOCCLUDED;
    this.#light.prepare(planes);
    const corner0 = this.#light.corner(blends[0]) | floor;
    const corner1 = this.#light.corner(blends[1]) | floor;
    const corner2 = this.#light.corner(blends[2]) | floor;
    const corner3 = this.#light.corner(blends[3]) | floor;
    const flipped = flippable && shouldFlip(corner0, corner1, corner2, corner3);
    this.#packer.add(template, x, y, z, corner0, corner1, corner2, corner3, tint, flipped);
  }
}
