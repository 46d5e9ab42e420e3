import type { Pixels } from '@ashlar/core';
import type { Geometry } from '@ashlar/mesh';
import type { HierarchyContents, QuadSection, QuadStore } from '@ashlar/mesh/internal';
import type { DeformInputs } from '../deform/deform-inputs.ts';
import type { Deformer } from '../deform/deformer.ts';
import { features } from '../features/load.ts';
import type { FrameOwner } from '../frame/frame.ts';
import { Heap } from '../gpu/heap.ts';
import { Lease, SharedStore } from '../gpu/lease.ts';
import type { Finish } from '../scene/material.ts';
import { Batches } from './batches.ts';
import type { ResidentGeometry, ResidentShape } from './geometry.ts';
import { type ResidentMaterial, WHITE_MAP } from './material.ts';
import type { ResidentLayer } from './quad-section.ts';
import type { QuadTemplates } from './quad-templates.ts';
import type { Sprites } from './sprites.ts';
import { Targets } from './targets.ts';
import { type ResidentMap, Textures } from './textures.ts';

/** What objects share on the GPU. Each thing is uploaded for its first owner and freed after its last. */
export class Residency {
  readonly heap: Heap;
  readonly textures: Textures;
  readonly targets: Targets;
  /** Undefined until there have been quads. */
  startedSprites: Sprites | undefined;
  /** Undefined until a mesh has been deformed. */
  startedDeformer: Deformer | undefined;
  readonly deformInputs = new SharedStore<Geometry, DeformInputs>();
  readonly batches = new Batches();
  readonly geometries = new SharedStore<Geometry, ResidentGeometry>();
  /** The geometries of deformed meshes, which never spill. */
  readonly restShapes = new SharedStore<Geometry, ResidentGeometry>();
  readonly hierarchies = new SharedStore<HierarchyContents, ResidentShape>();
  readonly materials = new SharedStore<Finish, ResidentMaterial>();
  /** The address of each image's alpha levels. */
  readonly alphas = new SharedStore<Pixels, number>();
  readonly sections = new SharedStore<QuadSection, readonly ResidentLayer[]>();
  readonly templates = new SharedStore<QuadStore, QuadTemplates>();
  /** Bound where a batch has no map. */
  readonly blankMap: ResidentMap;
  readonly onFailure: FrameOwner['onFailure'];
  readonly #own = new Lease();
  readonly #createDeformer: () => Deformer;

  constructor({ device, onOutdated, onFailure }: FrameOwner) {
    this.onFailure = onFailure;
    this.heap = new Heap(device, () => this.collect());
    this.targets = new Targets(device);
    this.textures = new Textures(device, this.targets);
    this.#createDeformer = () => new (features().Deformer)(device, this.heap, onOutdated);
    this.blankMap = this.textures.acquire(WHITE_MAP, false, this.#own);
  }

  get deformer(): Deformer {
    this.startedDeformer ??= this.#createDeformer();
    return this.startedDeformer;
  }

  get sprites(): Sprites {
    this.startedSprites ??= new (features().Sprites)(this.heap);
    return this.startedSprites;
  }

  get isDeforming(): boolean {
    return this.startedDeformer?.reports.isEmpty === false;
  }

  get bytes(): number {
    return this.heap.bytes + this.textures.bytes + this.targets.bytes;
  }

  /** Changes when a frame's passes must be declared again for its sake. */
  get key(): string {
    return `${this.isDeforming} ${this.targets.destroyed} ${this.heap.spill.serial}`;
  }

  /** Frees what has no owner: first the things that own others. */
  collect(): void {
    if (this.heap.holdsFreed) return;
    const owners = [this.batches, this.geometries, this.materials, this.sections, this.templates, this.startedDeformer];
    const owned = [this.restShapes, this.hierarchies, this.deformInputs, this.alphas, this.textures];
    // A texture may own a target.
    for (const store of [...owners, ...owned, this.startedSprites, this.targets]) store?.collect();
  }

  /** Every object must have let go first. */
  dispose(): void {
    this.#own.release();
    this.targets.releaseAll();
    this.heap.holdsFreed = false;
    this.collect();
    this.startedDeformer?.dispose();
    this.heap.dispose();
  }
}
