import {
  BAKE_NORMALIZED,
  MeshBuilder,
  type MutableQuadView,
  packLightmap,
  type QuadEmitter,
  type QuadMesh,
  type Sprite,
} from '@ashlar/mesh';

export type Point = readonly [x: number, y: number, z: number];

/** Emits quads. Models are put together from such parts. */
export type Part = (emitter: QuadEmitter) => void;

export function model(...parts: (Part | QuadMesh)[]): QuadMesh {
  const builder = new MeshBuilder();
  for (const part of parts) emit(part, builder.emitter);
  return builder.build();
}

/** The parts, with a change made to each of their quads. */
export function changed(change: (quad: MutableQuadView) => unknown, ...parts: (Part | QuadMesh)[]): Part {
  return (emitter) => {
    emitter.pushTransform((quad) => {
      change(quad);
      return true;
    });
    for (const part of parts) emit(part, emitter);
    emitter.popTransform();
  };
}

export function glowing(part: Part | QuadMesh): Part {
  return changed((quad) => quad.emissive(true).diffuseShade(false).ambientOcclusion(false), part);
}

/** Gives a part at least this level of sky light. Overhangs would be black without it, as light does not bounce. */
export function skylit(level: number, ...parts: (Part | QuadMesh)[]): Part {
  const light = packLightmap(0, level);
  return changed((quad) => quad.lightmap(light, light, light, light), ...parts);
}

/** Multiplies a part by an sRGB colour, as 0xRRGGBB. */
export function colored(color: number, part: Part | QuadMesh): Part {
  const argb = 0xff000000 + color;
  return changed((quad) => quad.color(argb, argb, argb, argb), part);
}

/** The parts with every vertex moved. No neighbour hides them, as they may have left the block's faces. */
export function moved(move: (point: Point) => Point, ...parts: (Part | QuadMesh)[]): Part {
  return changed(
    (quad) => {
      quad.cullFace(null);
      for (let vertex = 0; vertex < 4; vertex++)
        quad.pos(vertex, ...move([quad.x(vertex), quad.y(vertex), quad.z(vertex)]));
    },
    ...parts,
  );
}

/** A part turned about the block's upright axis, from +x toward +z. */
export function turned(turns: number, part: Part | QuadMesh): Part {
  const [cos, sin] = [Math.cos(2 * Math.PI * turns), Math.sin(2 * Math.PI * turns)];
  return moved(
    ([x, y, z]) => [0.5 + (x - 0.5) * cos - (z - 0.5) * sin, y, 0.5 + (x - 0.5) * sin + (z - 0.5) * cos],
    part,
  );
}

/** One whole sprite. The corners are its top left, bottom left, bottom right and top right. */
export function face(sprite: Sprite, corners: readonly Point[]): Part {
  return (emitter) => {
    for (const [vertex, corner] of corners.entries()) emitter.pos(vertex, ...corner);
    emitter.uvUnitSquare().spriteBake(sprite, BAKE_NORMALIZED).emit();
  };
}

/** A face that is seen from both sides. */
export function sheet(sprite: Sprite, corners: readonly Point[]): Part {
  return (emitter) => {
    face(sprite, corners)(emitter);
    emitter.uv(0, 1, 0).uv(1, 1, 1).uv(2, 0, 1).uv(3, 0, 0);
    for (const [vertex, corner] of corners.entries()) emitter.pos(3 - vertex, ...corner);
    emitter.spriteBake(sprite, BAKE_NORMALIZED).emit();
  };
}

/** A sheet that stands along x, through the middle of the block. */
export function upright(sprite: Sprite, width = 1, bottom = 0, top = 1): Part {
  const [left, right] = [0.5 - width / 2, 0.5 + width / 2];
  return sheet(sprite, [
    [left, top, 0.5],
    [left, bottom, 0.5],
    [right, bottom, 0.5],
    [right, top, 0.5],
  ]);
}

export function crossed(sprite: Sprite, width: number, bottom: number, top: number): Part {
  const blade = upright(sprite, width, bottom, top);
  return (emitter) => {
    for (const turns of [0.11, 0.36]) turned(turns, blade)(emitter);
  };
}

/** Adds this much of straight up to each of the parts' unit normals. */
export function leaningUp(amount: number, ...parts: (Part | QuadMesh)[]): Part {
  return changed(
    (quad) => {
      const [x, y, z] = quad.faceNormal();
      const length = Math.hypot(x, y + amount, z);
      for (let vertex = 0; vertex < 4; vertex++) quad.normal(vertex, x / length, (y + amount) / length, z / length);
    },
    ...parts,
  );
}

/** A solid with flat sides about the block's upright axis. The outline runs upward, as half-widths and heights. */
export function lathe(sprite: Sprite, sides: number, outline: readonly (readonly [number, number])[]): Part {
  const corner = (side: number, [halfWidth, y]: readonly [number, number]): Point => {
    const [angle, radius] = [(2 * Math.PI * (side + 0.5)) / sides, halfWidth / Math.cos(Math.PI / sides)];
    return [0.5 + radius * Math.sin(angle), y, 0.5 + radius * Math.cos(angle)];
  };
  return (emitter) => {
    outline.slice(1).forEach((upper, ring) => {
      const lower = outline[ring];
      for (let side = 0; side < sides; side++) {
        const corners = [corner(side, upper), corner(side, lower), corner(side + 1, lower), corner(side + 1, upper)];
        face(sprite, corners)(emitter);
      }
    });
  };
}

function emit(part: Part | QuadMesh, emitter: QuadEmitter): void {
  if (typeof part === 'function') part(emitter);
  else part.outputTo(emitter);
}
