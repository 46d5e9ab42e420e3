// What fixtures/version-1.ashlar was baked from: every field of the format, with values that no other code has a say in.
// That file is never written again.

const floats = (...values) => Float32Array.from(values);
const counting = (length) => Float32Array.from({ length }, (_, at) => at / 64);
const still = { position: [0, 0, 0], quaternion: [0, 0, 0, 1], scale: [1, 1, 1], parts: [], children: [] };

const SIDE = 13;

/** The attributes of the dome's vertex at x, y. */
export function domeAt(x, y) {
  const [u, v] = [x / 16, y / 16];
  const height = -((x - 6) ** 2 + (y - 6) ** 2) / 128;
  const slope = [(x - 6) / 64, (y - 6) / 64, 1];
  const normals = slope.map((value) => value / Math.sqrt(slope[0] ** 2 + slope[1] ** 2 + 1));
  return {
    positions: [x, y, height],
    normals,
    tangents: [0.6, 0, -0.8, -1],
    uvs: [u, v],
    uvs1: [v, 2],
    colors: [u, v, 0.25, 1],
  };
}

const vertices = Array.from({ length: SIDE ** 2 }, (_, at) => domeAt(at % SIDE, Math.floor(at / SIDE)));
const squares = [...vertices.keys()].filter((at) => at % SIDE < SIDE - 1 && at < SIDE * (SIDE - 1));
/** In the file it has a hierarchy too. */
export const DOME = {
  ...Object.fromEntries(
    Object.keys(vertices[0]).map((name) => [name, floats(...vertices.flatMap((vertex) => vertex[name]))]),
  ),
  indices: Uint32Array.from(squares.flatMap((at) => [at, at + 1, at + SIDE, at + 1, at + SIDE + 1, at + SIDE])),
};

const image = { width: 2, height: 1, data: Uint8Array.of(1, 2, 3, 4, 250, 251, 252, 253) };
const sampling = { wrapU: 'mirror-repeat', wrapV: 'clamp-to-edge', magFilter: 'nearest', minFilter: 'linear' };
const material = {
  ...{ name: 'Glaçure', baseColor: '#fa0', emissive: [0.1, 0.2, 0.3], opacity: 0.9, metallic: 0.8, roughness: 0.7 },
  ...{ emissiveStrength: 6, normalScale: 0.5, occlusionStrength: 0.4, alphaMode: 'mask', alphaCutoff: 0.3 },
  ...{
    doubleSided: true,
    unlit: false,
    metallicRoughnessMap: { image },
    occlusionMap: { image },
    emissiveMap: { image },
  },
  baseColorMap: { image, ...sampling, mipmapFilter: 'none' },
  normalMap: { image, uvSet: 1, offset: [0.1, 0.2], rotation: 0.3, scale: [4, 5] },
};
const flag = {
  positions: floats(0, 0, 0, 1, 0, 0, 0, 1, 0),
  joints: Uint16Array.of(0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0),
  weights: floats(0.75, 0.25, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0),
  morphTargets: [{ positions: counting(9), normals: counting(9), tangents: counting(9) }],
};
const times = floats(0, 1.5);

export function versionOneModel(hierarchy) {
  const dome = { geometry: { ...DOME, hierarchy }, material };
  const light = { type: 'spot', color: [1, 0.5, 0], intensity: 20, range: 9, innerConeAngle: 0.1, outerConeAngle: 0.2 };
  return {
    nodes: [
      {
        ...still,
        ...{
          id: 7,
          name: 'flag',
          position: [29_000_000.125, 0.1, -3],
          quaternion: [0, 0.6, 0, 0.8],
          scale: [-1, 2, 3],
        },
        parts: [{ geometry: flag, material: {} }],
        skin: { joints: [7, 3], inverseBindMatrices: counting(32) },
        morphWeights: [0.5],
        children: [
          {
            ...still,
            id: 3,
            name: 'lamp',
            light,
            children: [{ ...still, name: 'dome', isInstance: true, parts: [dome] }],
          },
        ],
      },
      {
        ...still,
        name: 'marks',
        lines: [{ positions: counting(9), indices: Uint32Array.of(2, 0), color: '#102030', opacity: 0.5 }],
        points: [{ positions: counting(6), colors: counting(8) }],
      },
    ],
    animations: [
      {
        name: 'wave',
        duration: 1.5,
        tracks: [
          { node: 7, property: 'morphWeights', interpolation: 'step', times, values: counting(2) },
          { node: 3, property: 'position', interpolation: 'linear', times, values: counting(6) },
          { node: 3, property: 'scale', interpolation: 'linear', times, values: counting(6) },
          { node: 3, property: 'quaternion', interpolation: 'cubic', times, values: counting(24) },
        ],
      },
    ],
    isPrepared: true,
    warnings: ["The file's cameras are not used."],
  };
}
