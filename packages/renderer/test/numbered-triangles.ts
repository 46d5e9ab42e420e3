import { Geometry, Mesh } from '@ashlar/renderer';
import { unlit } from './fixtures.ts';
import { decoded } from './pictures.ts';

/** Five bits a channel, far enough apart to survive any rounding. */
const colorOf = (id) => [0, 5, 10].map((shift) => decoded(((id >> shift) & 31) * 8));

/** A mesh of triangles, each three [x, y, z], whose colours spell their numbers, from 1. */
export function numberedMesh(triangles, material = { doubleSided: true }) {
  const colors = triangles.flatMap((corners, index) => corners.flatMap(() => [...colorOf(index + 1), 1]));
  return new Mesh(new Geometry({ positions: triangles.flat(2), colors }), unlit('#fff', material));
}

/** The same from [x, y] in the pixels of a `pixelCamera`, each triangle nearer than the one before. */
export function stackedMesh(triangles, material) {
  const lifted = triangles.map((corners, index) => corners.map(([x, y]) => [x, -y, index / 64]));
  return numberedMesh(lifted, material);
}

/** The number at each pixel; 0 for a black background. */
export function numbersIn({ width, height, data }) {
  const numbers = new Uint16Array(width * height);
  for (let at = 0; at < numbers.length; at++) {
    for (let channel = 0; channel < 3; channel++) numbers[at] |= ((data[4 * at + channel] + 4) >> 3) << (5 * channel);
  }
  return numbers;
}

/** A line for each of the first few pixels that differ and that `excused(x, y, ...numbers)` does not excuse. */
export function mismatches(picture, ids, excused = (..._) => false) {
  const numbers = numbersIn(picture);
  const lines = [];
  for (let at = 0; at < ids.length && lines.length < 5; at++) {
    if (numbers[at] === ids[at]) continue;
    const [x, y] = [at % picture.width, Math.floor(at / picture.width)];
    if (!excused(x, y, numbers[at], ids[at])) lines.push(`(${x}, ${y}) shows ${numbers[at]}, not ${ids[at]}`);
  }
  return lines;
}
