import type { NodeData, PointPartData } from '@ashlar/core';
import { decodeText, encodingOf } from '../bytes/text.ts';
import { badPly } from '../errors.ts';
import { readImages } from '../image/read-images.ts';
import { checkLimit } from '../limits.ts';
import type { ModelContent, Reading } from '../reading.ts';
import type { ModelFile } from '../source.ts';
import { quote } from '../wording.ts';
import { columnsOf, interleave, NAMES, readColors, readPositions } from './attributes.ts';
import { readColumns } from './columns.ts';
import { cornersOf, FACE_PROPERTIES, geometriesOf } from './faces.ts';
import { readHeader } from './header.ts';
import { smoothNormals } from './smooth-normals.ts';

const WANTED = new Set<string>([...Object.values(NAMES).flat(2), ...FACE_PROPERTIES]);
/** Elements that hold something to draw, which is not drawn. */
const UNDRAWN = ['edge', 'tristrips', 'range_grid'];
/** White would burn out in the sun. */
const CLAY = '#bbbbbb';

/** Reads a PLY file into one node: a mesh, or points if it has no faces. */
export async function readPly(source: ModelFile, reading: Reading): Promise<ModelContent> {
  // PowerShell saves text as UTF-16.
  const isWide = encodingOf(source.bytes) !== 'utf-8';
  const bytes = isWide ? new TextEncoder().encode(decodeText(source.bytes).text) : source.bytes;
  const header = readHeader(bytes);
  const elements = await readColumns(bytes, header, (name) => WANTED.has(name), reading);
  const { warnings } = reading;
  for (const { name, count } of header.elements) {
    if (count > 0 && UNDRAWN.includes(name)) warnings.add(`The file's ${quote(name)} elements are not drawn.`);
  }
  const [vertices, faces] = [elements.get('vertex'), elements.get('face')];
  const [xyz, given, uv, rgb] = (['positions', 'normals', 'uvs', 'colors'] as const).map((name) =>
    columnsOf(vertices, name),
  );
  if (!xyz) throw badPly('It has no vertices with x, y and z');
  const { positions, origin } = readPositions(xyz);
  const colors = rgb && readColors(rgb);
  const node: NodeData = {
    name: '',
    position: origin,
    quaternion: [0, 0, 0, 1],
    scale: [1, 1, 1],
    parts: [],
    children: [],
  };

  const corners = cornersOf(faces, positions);
  if (!faces || !corners) {
    if (header.elements.some(({ name, count }) => name === 'face' && count > 0)) {
      warnings.add('Only points are drawn: no face has vertex_indices that make a triangle.');
    }
    const points = pointsOf(positions, colors);
    if (points.positions.length === 0) warnings.add('There is nothing to draw: the file has no vertices.');
    return { nodes: [{ ...node, points: points.positions.length > 0 ? [points] : [] }] };
  }
  // Some exporters write normals that are all zero.
  const normals = given?.some(({ values }) => values.some(Boolean))
    ? interleave(given, 3, (value) => value)
    : smoothNormals(positions, corners.vertices);
  // No triangle uses a vertex that is nowhere, and any that one does use will not widen the bounds.
  const [first] = corners.vertices;
  for (let at = 0; at < positions.length; at++)
    if (Number.isNaN(positions[at])) positions[at] = positions[3 * first + (at % 3)];
  const uvs = uv && interleave(uv, 2, (value, axis) => (axis === 0 ? value : 1 - value));
  const geometries = geometriesOf({ positions, normals, uvs, colors }, faces, corners);

  const images = header.textures.map((uri) => ({ uri }));
  const used = [...geometries].flatMap(([texture, { uvs }]) => (uvs && images[texture] ? [texture] : []));
  const pixels = await readImages(images, used, [], source, reading);
  const parts = [...geometries].map(([texture, geometry]) => {
    const image = pixels.get(texture);
    const paint = image ? { baseColorMap: { image } } : geometry.colors ? {} : { baseColor: CLAY };
    // A scan is often open, and the format does not say which way its faces wind.
    return { geometry, material: { ...paint, roughness: 0.7, doubleSided: true } };
  });
  return { nodes: [{ ...node, parts }] };
}

function pointsOf(positions: Float32Array, colors: Float32Array | undefined): PointPartData {
  checkLimit('strokes', positions.length / 3);
  // The points that are somewhere move up, over those that are not.
  let count = 0;
  for (let point = 0; point < positions.length / 3; point++) {
    if (Number.isNaN(positions[3 * point] + positions[3 * point + 1] + positions[3 * point + 2])) continue;
    if (count < point) {
      positions.copyWithin(3 * count, 3 * point, 3 * point + 3);
      colors?.copyWithin(4 * count, 4 * point, 4 * point + 4);
    }
    count++;
  }
  const paint = colors ? { colors: colors.subarray(0, 4 * count) } : { color: CLAY };
  return { positions: positions.subarray(0, 3 * count), ...paint };
}
