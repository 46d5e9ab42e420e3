import { PackedQuads, type PackQuadsOptions, packQuads, type QuadMesh } from '@ashlar/mesh';
import { Drawable } from './drawable.ts';

/**
 * Quads in a scene: a mesh from a `MeshBuilder`, or the live packed quads of a block world.
 *
 * @example
 * scene.add(new QuadObject(builder.build(), { atlas }));
 */
export class QuadObject extends Drawable {
  /** Pass these to another `QuadObject` to share their GPU memory. */
  readonly quads: PackedQuads;

  constructor(quads: PackedQuads);
  constructor(mesh: QuadMesh, options?: PackQuadsOptions);
  constructor(source: PackedQuads | QuadMesh, options?: PackQuadsOptions) {
    super();
    this.quads = source instanceof PackedQuads ? source : packQuads(source, options);
  }
}
