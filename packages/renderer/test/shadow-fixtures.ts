import { boxGeometry, Geometry, Material, Mesh, OrthographicCamera, planeGeometry, Scene } from '@ashlar/renderer';
import { expect, onTestFinished } from 'vitest';
import { device, placed, shoot, startRenderer } from './fixtures.ts';
import { decoded, expectPicture, isNear, pixelAt } from './pictures.ts';

const CHALK = new Material({ baseColor: '#ccc', roughness: 1 });

/** A box between two corners, which it keeps as `box` for the oracle. With no height it is one face, upward. */
export function slab(min, max, material = CHALK, segments = 1) {
  const [width, height, depth] = max.map((value, axis) => value - min[axis]);
  const geometry = height ? boxGeometry({ width, height, depth }) : planeGeometry({ width, height: depth, segments });
  const middle = min.map((value, axis) => (value + max[axis]) / 2);
  const mesh = placed(new Mesh(geometry, material), middle, [height ? 0 : -Math.PI / 2, 0, 0]);
  return Object.assign(mesh, { box: { min, max } });
}

export const floorOf = (side, ...more) => slab([-side / 2, 0, -side / 2], [side / 2, 0, side / 2], ...more);

/** A metre square, a metre up. */
export const awningAt = (x, z = 0, ...more) => slab([x - 0.5, 1, z - 0.5], [x + 0.5, 1, z + 0.5], ...more);

/** Turns a single face over. */
export function flipped(mesh) {
  mesh.geometry = new Geometry({ positions: mesh.geometry.positions, indices: mesh.geometry.indices.toReversed() });
  return mesh;
}

/** Toward a sun that stands so many degrees above the horizon, and round from +x to +z. */
export function sunAt(elevation, azimuth = 0) {
  const [up, round] = [elevation, azimuth].map((degrees) => (degrees * Math.PI) / 180);
  return [Math.cos(up) * Math.cos(round), Math.sin(up), Math.cos(up) * Math.sin(round)];
}

/** All else is as a new scene has it. */
export function sunnyScene(toSun, objects, shadow = {}) {
  const scene = new Scene().add(...objects);
  scene.sun.direction.copy(toSun);
  Object.assign(scene.sun.shadow, shadow);
  return scene;
}

/** Looks straight down, with +x to the right and +z at the bottom. From 0.5 up it sees under an awning. */
export function planCamera(height, eye = [0, 0.5, 0]) {
  return placed(new OrthographicCamera({ height }), eye, [-Math.PI / 2, 0, 0]);
}

/** The scene as it is, then wholly `lit` by the sun, and wholly `dark`. */
export async function exposures(scene, camera, options = {}) {
  const renderer = await startRenderer(options);
  const { castShadow, intensity } = scene.sun;
  const picture = await shoot(renderer, scene, camera);
  scene.sun.castShadow = false;
  const lit = await shoot(renderer, scene, camera);
  scene.sun.intensity = 0;
  const dark = await shoot(renderer, scene, camera);
  Object.assign(scene.sun, { castShadow, intensity });
  renderer.dispose();
  return { picture, lit, dark };
}

/** `inShadow(x, y)` is true, false, or undefined where either will do. Both must occur, and look different. */
export function expectShadows({ picture, lit, dark }, inShadow) {
  const telling = { true: 0, false: 0 };
  const expectedAt = (x, y) => {
    const shadowed = inShadow(x, y);
    if (shadowed === undefined) return undefined;
    if (!isNear(pixelAt(lit, x, y), pixelAt(dark, x, y), 8)) telling[shadowed]++;
    return pixelAt(shadowed ? dark : lit, x, y);
  };
  expectPicture(picture, expectedAt, 1);
  expect(Math.min(telling.true, telling.false), 'pixels in the shadow, and out of it').toBeGreaterThan(8);
}

/** The share of the light that arrives at a pixel, for pictures without tone mapping. */
export function shareAt({ picture, lit, dark }, x, y) {
  const [value, high, low] = [picture, lit, dark].map((one) => decoded(pixelAt(one, x, y)[1]));
  return (value - low) / (high - low);
}

/** Gives a function that tells whether a compute pass whose name matches has begun since it was last asked. */
export function watchPasses(pattern) {
  const { createCommandEncoder } = device;
  let begun = false;
  const value = (descriptor) => {
    const encoder = createCommandEncoder.call(device, descriptor);
    const { beginComputePass } = encoder;
    const begin = (pass) => {
      begun ||= pattern.test(pass?.label);
      return beginComputePass.call(encoder, pass);
    };
    return Object.defineProperty(encoder, 'beginComputePass', { value: begin });
  };
  Object.defineProperty(device, 'createCommandEncoder', { value, configurable: true });
  onTestFinished(() => delete device.createCommandEncoder);
  return () => {
    const answer = begun;
    begun = false;
    return answer;
  };
}
