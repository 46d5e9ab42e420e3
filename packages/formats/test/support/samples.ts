import { compress, encodeJpeg, encodePng, encodeWebp, ramps } from './encoders.ts';
import { square } from './gltf-builder.ts';

/** One small file with nearly every feature. */
function everything() {
  const builder = square()
    .attribute('COLOR_0', 'VEC3', new Uint8Array(12).fill(200), { normalized: true })
    .attribute('JOINTS_0', 'VEC4', new Uint8Array(16))
    .attribute('WEIGHTS_0', 'VEC4', Array(16).fill(0.25));
  const sampler = builder.add('samplers', { wrapS: 33071, minFilter: 9728 });
  const KHR_texture_transform = { offset: [0.5, 0], rotation: 1, texCoord: 0 };
  const normalTexture = { ...builder.texture(encodePng(ramps()), { sampler }), extensions: { KHR_texture_transform } };
  builder.material({ normalTexture, alphaMode: 'MASK', pbrMetallicRoughness: { baseColorFactor: [1, 0, 0, 1] } });
  const indices = { bufferView: builder.view(new Uint8Array([2])), componentType: 5121 };
  builder.primitive.targets = [
    {
      POSITION: builder.accessor('VEC3', Array(12).fill(1), {
        sparse: { count: 1, indices, values: { bufferView: 0 } },
      }),
    },
  ];
  builder.json.meshes[0].primitives.push({ attributes: { POSITION: 0 }, mode: 5 }, { ...builder.primitive, mode: 2 });
  const input = builder.accessor('SCALAR', [0, 1]);
  const samplers = [
    { input, output: input },
    { input, output: builder.accessor('VEC4', Array(24).fill(0.5)), interpolation: 'CUBICSPLINE' },
  ];
  const channels = ['weights', 'rotation'].map((path, index) => ({ sampler: index, target: { node: index, path } }));
  const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
  return builder.edit((json) =>
    Object.assign(json, {
      extensionsUsed: ['KHR_lights_punctual', 'EXT_mesh_gpu_instancing'],
      extensions: { KHR_lights_punctual: { lights: [{ type: 'spot', spot: { outerConeAngle: 1 } }] } },
      animations: [{ name: 'wave', samplers, channels }],
      skins: [{ joints: [1], inverseBindMatrices: builder.accessor('MAT4', identity) }],
      nodes: [
        { mesh: 0, skin: 0, weights: [0.5], children: [1, 2], matrix: identity },
        { rotation: [0, 1, 0, 0], translation: [1, 2, 3], extensions: { KHR_lights_punctual: { light: 0 } } },
        { mesh: 0, extensions: { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 0 } } } },
      ],
    }),
  );
}

/** Between them they need every decoder. */
export const SAMPLES = {
  plain: square().glb(),
  everything: everything().glb(),
  png: square()
    .baseColor(encodePng(ramps({ alpha: true })))
    .glb(),
  jpeg: square()
    .baseColor(await encodeJpeg(ramps()))
    .glb(),
  webp: square()
    .baseColor(encodeWebp(ramps({ alpha: true })))
    .glb(),
  draco: await compress(square().glb(), 'draco'),
  meshopt: await compress(square().glb(), 'meshopt'),
};
