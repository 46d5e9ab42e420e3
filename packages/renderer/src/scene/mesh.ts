import { AshlarError } from '@ashlar/core';
import { Geometry } from '@ashlar/mesh';
import type { GpuVertexController } from '../deform/gpu-vertex-controller.ts';
import type { Skin } from '../deform/skin.ts';
import { Drawable } from './drawable.ts';
import { isA } from './kinds.ts';
import { Material } from './material.ts';

/**
 * A geometry drawn with a material. Meshes that share a geometry share its GPU memory, so a crowd is just many meshes.
 *
 * @example
 * const crate = new Mesh(boxGeometry(), new Material({ baseColor: '#b5835a' }));
 * crate.position.y = 0.5;
 * scene.add(crate);
 */
export class Mesh extends Drawable {
  #geometry: Geometry;
  #material: Material;
  #skin: Skin | undefined;
  #vertexController: GpuVertexController | undefined;
  #morphWeights: readonly number[] = [];

  constructor(geometry: Geometry, material: Material = new Material()) {
    super();
    this.#geometry = checked(geometry, geometry instanceof Geometry, 'Geometry');
    this.#material = checked(material, material instanceof Material, 'Material');
  }

  get geometry(): Geometry {
    return this.#geometry;
  }
  set geometry(geometry: Geometry) {
    this.#geometry = checked(geometry, geometry instanceof Geometry, 'Geometry');
    this.notify('content');
  }

  get material(): Material {
    return this.#material;
  }
  set material(material: Material) {
    this.#material = checked(material, material instanceof Material, 'Material');
    this.notify('content');
  }

  /** Used if the geometry has joints and weights. */
  get skin(): Skin | undefined {
    return this.#skin;
  }
  set skin(skin: Skin | undefined) {
    this.#skin = skin && checked(skin, isA('Skin', skin), 'Skin');
    this.notify('content');
  }

  /** One for each of the geometry's morph targets; those left out are 0. Assign a whole list to change them. */
  get morphWeights(): readonly number[] {
    return this.#morphWeights;
  }
  set morphWeights(weights: ArrayLike<number>) {
    const list = weights?.length >= 0 ? Array.from(weights) : undefined;
    if (!list?.every(Number.isFinite)) {
      throw new AshlarError('bad-mesh', `Morph weights are a list of finite numbers, not ${weights}.`);
    }
    this.#morphWeights = Object.freeze(list);
    this.notify('moved');
  }

  /** A controller in WGSL. One that runs on the CPU belongs to the geometry. */
  get vertexController(): GpuVertexController | undefined {
    return this.#vertexController;
  }
  set vertexController(controller: GpuVertexController | undefined) {
    this.#vertexController =
      controller && checked(controller, isA('GpuVertexController', controller), 'GpuVertexController');
    this.notify('content');
  }
}

function checked<Value>(value: Value, isRight: boolean, name: string): Value {
  if (isRight) return value;
  throw new AshlarError('bad-mesh', `A mesh needs a ${name} here. Make one with new ${name}().`);
}
