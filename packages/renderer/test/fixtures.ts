import {
  createRenderer,
  Geometry,
  Material,
  Mesh,
  OrthographicCamera,
  PerspectiveCamera,
  planeGeometry,
  Scene,
} from '@ashlar/renderer';
import { expect, onTestFinished } from 'vitest';
import { device } from './device.ts';

export { device };

/** Every test's scene comes from here. Its background is black, and its sun casts no shadow. */
export function sceneOf(...objects) {
  const scene = new Scene().add(...objects);
  scene.background = '#000';
  scene.sun.castShadow = false;
  return scene;
}

/** With the sun and the sky put out. */
export function darkSceneOf(...objects) {
  const scene = sceneOf(...objects);
  scene.sun.intensity = 0;
  scene.sky.intensity = 0;
  return scene;
}

/** 64x64 unless told otherwise, and disposed of when the test ends. */
export async function startRenderer(options = {}) {
  const renderer = await createRenderer({ device, width: 64, height: 64, ...options });
  onTestFinished(() => renderer.dispose());
  return renderer;
}

export function shoot(renderer, scene, camera) {
  renderer.render(scene, camera);
  return renderer.getPixels();
}

/** One picture, from a renderer that has drawn nothing else. */
export async function draw(scene, camera, options = {}) {
  const renderer = await startRenderer(options);
  const picture = await shoot(renderer, scene, camera);
  renderer.dispose();
  return picture;
}

/** Looks down -z at the origin, from 10 away. By default it shows -1 to 1. */
export function frontCamera(height = 2) {
  return placed(new OrthographicCamera({ height, far: 100 }), [0, 0, 10]);
}

/** Shows the world's (x, -y) at x, y of the picture, with no rounding for multiples of 1/256. */
export function pixelCamera({ width, height }) {
  return placed(new OrthographicCamera({ height, far: 1024 }), [width / 2, -height / 2, 512]);
}

export function cameraAt(eye, target = [0, 0, 0], options = {}) {
  return placed(new PerspectiveCamera(options), eye).lookAt(target);
}

export function placed(object, position, rotation = [0, 0, 0], scale = [1, 1, 1]) {
  object.position.copy(position);
  object.rotation.copy(rotation);
  object.scale.copy(scale);
  return object;
}

export function unlit(baseColor, more = {}) {
  return new Material({ baseColor, unlit: true, ...more });
}

/** Faces +z. By default it fills the view of `frontCamera()` with two large triangles. */
export function pane(material, { size = 2, segments = 1, at = [0, 0, 0], ...attributes } = {}) {
  const geometry = new Geometry({ ...planeGeometry({ width: size, height: size, segments }), ...attributes });
  return placed(new Mesh(geometry, material), at);
}

/** The same surface, facing inward. */
export function insideOut({ positions, indices }) {
  return new Geometry({ positions, indices: indices.toReversed() });
}

/** One geometry with the triangles of several, in order, each part in a linear colour of its own. */
export function merged(...parts) {
  const [positions, colors, indices] = [[], [], []];
  for (const [geometry, color] of parts) {
    for (const index of geometry.indices) indices.push(index + positions.length / 3);
    for (const value of geometry.positions) positions.push(value);
    for (let vertex = 0; vertex < geometry.vertexCount; vertex++) colors.push(...color);
  }
  return new Geometry({ positions, colors, indices });
}

/** `texel(x, y)` gives three or four bytes. */
export function imageOf(width, height, texel) {
  const data = new Uint8Array(width * height * 4).fill(255);
  for (let at = 0; at < width * height; at++) data.set(texel(at % width, Math.floor(at / width)), at * 4);
  return { width, height, data };
}

/** Gives numbers from `low` up to `high`, the same on every run. */
export function seeded(seed) {
  let state = seed;
  return (low = 0, high = 1) => {
    state = (state + 0x9e3779b9) | 0;
    const once = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
    return low + (((twice ^ (twice >>> 15)) >>> 0) / 2 ** 32) * (high - low);
  };
}

export function triple(random, low, high) {
  return [random(low, high), random(low, high), random(low, high)];
}

export function oneOf(random, choices) {
  return choices[Math.floor(random(0, choices.length))];
}

export function shuffled(random, items) {
  return items
    .map((item) => [random(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}

/** Matches an AshlarError. */
export function failure(code, words = '') {
  return expect.objectContaining({ name: 'AshlarError', code, message: expect.stringContaining(words) });
}
