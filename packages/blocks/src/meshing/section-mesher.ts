import type { PackedSection } from '@ashlar/mesh';
import { packCorner, SectionPacker } from '@ashlar/mesh/internal';
import { QUAD_UNOCCLUDED } from '@ashlar/wgsl';
import type { ModelSpec } from '../models/model-spec.ts';
import { isCovered } from '../models/rects.ts';
import { BakedModel, type BakedQuad, NEVER_CULLED } from './baked-model.ts';
import { fluidFace } from './fluid-surface.ts';
import { FACE_OFFSETS, paddedCell, type Snapshot, STEP_Y, STEP_Z } from './padded.ts';
import { SmoothLight, shouldFlip } from './smooth-light.ts';

/** A packer never forgets a quad, so it is replaced once model functions have brought this many. */
const MAX_TEMPLATES = 2 ** 17;
const UNOCCLUDED = packCorner(0, 0, QUAD_UNOCCLUDED);

/** Turns snapshots into packed quads. Their tints are still numbers in the registry's table. */
export class SectionMesher {
  readonly #light = new SmoothLight();
  #packer = new SectionPacker();
  #baked = new WeakMap<ModelSpec, BakedModel>();
  #cells: Uint16Array = new Uint16Array(0);
  #palette: BakedModel[] = [];
  #ambientOcclusion = true;

  mesh({ origin, palette, cells, light, ambientOcclusion }: Snapshot): PackedSection {
    if (this.#packer.templateCount > MAX_TEMPLATES) {
      this.#packer = new SectionPacker();
      this.#baked = new WeakMap();
    }
    this.#packer.discard();
    this.#cells = cells;
    this.#palette = palette.map((spec) => this.#bake(spec));
    this.#ambientOcclusion = ambientOcclusion;
    this.#light.load(
      cells,
      Int32Array.from(this.#palette, (model) => model.sample),
      light,
    );
    this.#addBlocks();
    return this.#packer.finish(origin);
  }

  #bake(spec: ModelSpec): BakedModel {
    const model = this.#baked.get(spec) ?? new BakedModel(spec, this.#packer);
    this.#baked.set(spec, model);
    return model;
  }

  #addBlocks(): void {
    const cells = this.#cells;
    const palette = this.#palette;
    const [stepY, stepZ] = [STEP_Y, STEP_Z];
    const solid = Int32Array.from(palette, (model) => model.shape.solid.whole);
    for (let y = 0; y < 16; y++) {
      for (let z = 0; z < 16; z++) {
        for (let x = 0, cell = paddedCell(0, y, z); x < 16; x++, cell++) {
          const model = palette[cells[cell]];
          if ((model.faces | model.fluid) === 0) continue;
          // A neighbour hides a face with its own opposite one, whose bit lies next to it.
          const below =
            (solid[cells[cell - stepY]] & 2) | (solid[cells[cell - stepZ]] & 8) | (solid[cells[cell - 1]] & 32);
          const above =
            (solid[cells[cell + stepY]] & 1) | (solid[cells[cell + stepZ]] & 4) | (solid[cells[cell + 1]] & 16);
          const exposed = ~((below >> 1) | (above << 1));
          this.#light.moveTo(cell);
          if (model.faces & exposed) this.#addModel(model, cell, exposed, x, y, z);
          if (model.fluid !== 0) this.#addFluid(model, cell, x, y, z);
        }
      }
    }
  }

  #addModel(model: BakedModel, cell: number, exposed: number, x: number, y: number, z: number): void {
    for (const quad of model.quads) {
      if (!(exposed & (1 << quad.cullFace))) continue;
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
        const { rects } = index & 1 ? neighbor.shape.drawn : neighbor.shape.solid;
        const quad = quads[index];
        if (quad.cullFace === NEVER_CULLED || !isCovered(quad.cullRect, rects[face ^ 1])) this.#add(quad, x, y, z);
      }
    }
  }

  #beyond(cell: number, face: number): BakedModel {
    return this.#palette[this.#cells[cell + FACE_OFFSETS[face]]];
  }

  #add({ template, blends, occluded, flippable, tint }: BakedQuad, x: number, y: number, z: number): void {
    const floor = occluded && this.#ambientOcclusion ? 0 : UNOCCLUDED;
    const corner0 = this.#light.corner(blends[0]) | floor;
    const corner1 = this.#light.corner(blends[1]) | floor;
    const corner2 = this.#light.corner(blends[2]) | floor;
    const corner3 = this.#light.corner(blends[3]) | floor;
    const flipped = flippable && shouldFlip(corner0, corner1, corner2, corner3);
    this.#packer.add(template, x, y, z, corner0, corner1, corner2, corner3, tint, flipped);
  }
}
