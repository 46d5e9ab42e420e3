import { AshlarError } from '@ashlar/core';
import { BAKE_LOCK_UV, DIRECTIONS, type Direction, MeshBuilder, type QuadMesh, type Sprite } from '@ashlar/mesh';
import { FACE_AXES } from './rects.ts';

/** A face takes its own sprite, else `side` if it is upright, else `all`, else plain white. */
export interface CubeModelOptions extends Partial<Readonly<Record<Direction | 'side' | 'all', Sprite>>> {
  /** The faces that take the block's first tint: all, or those listed. Default none. */
  readonly tinted?: boolean | readonly Direction[];
  /** The lowest corner, for a box smaller than the block. Default `[0, 0, 0]`. */
  readonly from?: readonly [number, number, number];
  /** The highest corner. Default `[1, 1, 1]`. */
  readonly to?: readonly [number, number, number];
}

/**
 * The model of a cube or a box. Faces on the block's border are hidden by neighbours that cover them.
 *
 * @example
 * const stone = cubeModel(stoneSprite);
 * const grass = cubeModel({ up: grassTop, side: grassSide, down: dirt, tinted: ['up'] });
 * const slab = cubeModel({ all: planks, to: [1, 0.5, 1] });
 */
export function cubeModel(sprites: Sprite | CubeModelOptions = {}): QuadMesh {
  if (typeof sprites !== 'object' || sprites === null) {
    throw new AshlarError('bad-model', `cubeModel was given ${String(sprites)}. Pass a sprite, or sprites by face.`);
  }
  const options: CubeModelOptions = 'minU' in sprites ? { all: sprites } : sprites;
  const { from = [0, 0, 0], to = [1, 1, 1], tinted = false, ...faces } = options;
  const unknown = Object.keys(faces).find((key) => ![...DIRECTIONS, 'side', 'all'].includes(key));
  if (unknown) {
    throw new AshlarError('bad-model', `A cube has no face "${unknown}". Use all, side, ${DIRECTIONS.join(', ')}.`);
  }
  if (typeof tinted !== 'boolean' && !(Array.isArray(tinted) && tinted.every((face) => DIRECTIONS.includes(face)))) {
    const choices = `true, or a list out of ${DIRECTIONS.join(', ')}`;
    throw new AshlarError('bad-model', `A cube cannot have ${JSON.stringify(tinted)} tinted. Pass ${choices}.`);
  }
  if (![0, 1, 2].every((axis) => from?.[axis] <= to?.[axis])) {
    throw new AshlarError(
      'bad-model',
      `A box cannot reach from ${from} to ${to}. Give its lowest corner, then its highest.`,
    );
  }
  const builder = new MeshBuilder();
  const { emitter } = builder;
  DIRECTIONS.forEach((direction, face) => {
    const [normal] = FACE_AXES[face];
    emitter.square(direction, 0, 0, 1, 1, 0);
    for (let vertex = 0; vertex < 4; vertex++) {
      emitter.pos(
        vertex,
        emitter.copyPos(vertex).map((side, axis) => (side ? to : from)[axis]),
      );
    }
    if (emitter.posByIndex(0, normal) !== (face & 1)) emitter.cullFace(null).nominalFace(direction);
    const sprite = faces[direction] ?? (normal === 1 ? undefined : faces.side) ?? faces.all;
    if (sprite) emitter.spriteBake(sprite, BAKE_LOCK_UV);
    if (tinted === true || (tinted || []).includes(direction)) emitter.tintIndex(0);
    emitter.emit();
  });
  return builder.build();
}
