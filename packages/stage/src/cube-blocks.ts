import { type BlockDefinition, BlockRegistry, type BlockState, cubeModel } from '@ashlar/blocks';
import { AshlarError, type BlockStateData, type CubeData } from '@ashlar/core';
import { memoize } from '@ashlar/core/internal';
import { MeshBuilder, packLightmap, type QuadMesh } from '@ashlar/mesh';

/** Light reaches 15 blocks, which in a model of fine voxels is a hand's breadth. Rooms would be black without this. */
const LEAST_SKY_LIGHT = 11;

/** A registry of a file's states, and what each has become. */
export function registerStates(states: readonly BlockStateData[]): [BlockRegistry, BlockState[]] {
  const registry = new BlockRegistry();
  // Colours are tints, so that all cubes of one finish share their six quads.
  const [litCube, glowingCube] = [false, true].map((glows) => memoize((opacity: number) => cubeMesh(opacity, glows)));
  const define = ({ color, opacity = 1, emission = 0 }: CubeData): BlockDefinition => ({
    model: (emission > 0 ? glowingCube : litCube)(opacity),
    renderLayer: opacity < 1 ? 'translucent' : 'solid',
    tints: [color],
    emission,
  });
  const registered = states.map(({ key, cube }) => {
    if (key === registry.air.key) return registry.air;
    if (cube) return registry.register(key, define(cube));
    throw new AshlarError('unknown-block', `Block ${JSON.stringify(key)} has no look. Give its state a cube.`);
  });
  return [registry, registered];
}

function cubeMesh(opacity: number, glows: boolean): QuadMesh {
  const color = (Math.round(255 * Math.min(Math.max(opacity, 0), 1)) << 24) | 0xffffff;
  const light = packLightmap(0, LEAST_SKY_LIGHT);
  const builder = new MeshBuilder();
  builder.emitter.pushTransform((quad) => {
    quad.color(color, color, color, color).lightmap(light, light, light, light).emissive(glows).diffuseShade(!glows);
    return true;
  });
  cubeModel({ tinted: true }).outputTo(builder.emitter);
  builder.emitter.popTransform();
  return builder.build();
}
