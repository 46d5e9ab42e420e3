import { AshlarError, Object3D } from '@ashlar/core';
import { Geometry } from '@ashlar/mesh';
import { Material } from './material.ts';

/**
 * A geometry drawn with a material. Meshes that share a geometry share its GPU memory, so a crowd is just many meshes.
 *
 * @example
 * const crate = new Mesh(boxGeometry(), new Material({ baseColor: '#b5835a' }));
 * crate.position.y = 0.5;
 * scene.add(crate);
 */
export class Mesh extends Object3D {
  #geometry: Geometry;
  #material: Material;

  constructor(geometry: Geometry, material: Material = new Material()) {
    super();
    this.#geometry = checked(geometry, Geometry, 'Geometry');
    this.#material = checked(material, Material, 'Material');
  }

  get geometry(): Geometry {
    return this.#geometry;
  }
  set geometry(geometry: Geometry) {
    this.#geometry = checked(geometry, Geometry, 'Geometry');
    this.notify('content');
  }

  get material(): Material {
    return this.#material;
  }
  set material(material: Material) {
    this.#material = checked(material, Material, 'Material');
    this.notify('content');
  }
}

function checked<Value>(value: Value, type: abstract new (...values: never[]) => Value, name: string): Value {
  if (value instanceof type) return value;
  throw new AshlarError('bad-mesh', `A mesh needs a ${name}. Wrap plain data in new ${name}(data).`);
}
