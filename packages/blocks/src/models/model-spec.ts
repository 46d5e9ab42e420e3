import type { QuadMesh, RenderLayer, SpriteBounds } from '@ashlar/mesh';
import { ALL_FACES } from '../world/cells.ts';
import { type Shape, shapeOf } from './shape.ts';

/** Stands where a tint's number would, for a quad with none. It is also white. */
export const NO_TINT = 0xffffff;

/** The opacity of a block that lets no light in. */
export const OPAQUE = 15;
/** The highest level of a fluid, in ninths of a block. */
export const BRIMMING = 8;

export interface FluidSpec {
  /** From 1. Blocks with the same id hold one body of fluid. */
  readonly id: number;
  readonly still: SpriteBounds;
  readonly flowing: SpriteBounds;
  /** A number in the registry's table of tints. */
  readonly tint: number;
  readonly renderLayer: RenderLayer;
}

/** What meshing needs to know of a block state, apart from its quads. */
export interface StateTraits {
  readonly renderLayer: RenderLayer;
  readonly opacity: number;
  readonly emission: number;
  readonly leastLight: number;
  /** By tint index: numbers in the registry's table of tints. */
  readonly tints: readonly number[];
  /** States of one group drop the faces between them. */
  readonly group: string;
  /** Whether the state does so. `undefined`: if it has translucent quads. */
  readonly joins: boolean | undefined;
  readonly fluid: FluidSpec | undefined;
  /** 1 to 8. */
  readonly fluidLevel: number;
}

/** A block state with one of its meshes, as plain data that can be posted to a worker. */
export interface ModelSpec {
  readonly traits: StateTraits;
  readonly shape: Shape;
  /** From `QuadMesh.encode`. */
  readonly mesh: ArrayBuffer;
  readonly quadCount: number;
}

export function modelSpec(traits: StateTraits, mesh: QuadMesh): ModelSpec {
  return { traits, ...formOf(mesh, traits.renderLayer) };
}

/** The part of a spec that follows from the mesh. */
export function formOf(mesh: QuadMesh, layer: RenderLayer): Omit<ModelSpec, 'traits'> {
  return { shape: shapeOf(mesh, layer), mesh: mesh.encode(), quadCount: mesh.size };
}

/** Whether a block shows nothing when such blocks lie on all its sides. */
export function isPlainCube({ shape, traits }: Pick<ModelSpec, 'shape' | 'traits'>): boolean {
  return shape.solid.whole === ALL_FACES && shape.cullable && !traits.fluid;
}
