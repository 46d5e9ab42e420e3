import { type BlockDefinition, cubeModel } from '@ashlar/blocks';
import type { CubeData } from '@ashlar/core';
import { memoize } from '@ashlar/core/internal';
import { MeshBuilder, type QuadMesh } from '@ashlar/mesh';

/** Light reaches 15 blocks, which in a model of fine voxels is a hand's breadth. Rooms would be black without this. */
const LEAST_SKY_LIGHT = 11;

/** Defines blocks that are cubes of one colour. Colours are tints, so that all cubes of one finish share six quads. */
export function cubeDefiner(): (cube: CubeData) => BlockDefinition {
  const [litCube, glowingCube] = [false, true].map((glows) => memoize((opacity: number) => cubeMesh(opacity, glows)));
  return ({ color, opacity = 1, emission = 0 }) => ({
    model: (emission > 0 ? glowingCube : litCube)(opacity),
    renderLayer: opacity < 1 ? 'translucent' : 'solid',
    tints: [color],
    emission,
    leastLight: LEAST_SKY_LIGHT,
  });
}

function cubeMesh(opacity: number, glows: boolean): QuadMesh {
  const color = (Math.round(255 * Math.min(Math.max(opacity, 0), 1)) << 24) | 0xffffff;
  const builder = new MeshBuilder();
  builder.emitter.pushTransform((quad) => {
    quad.color(color, color, color, color).emissive(glows).diffuseShade(!glows);
    return true;
  });
  cubeModel({ tinted: true }).outputTo(builder.emitter);
  builder.emitter.popTransform();
  return builder.build();
}
