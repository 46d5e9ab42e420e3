import { Projector, ShadowHelper } from '@ashlar/renderer';
import { placed, shoot, startRenderer } from './fixtures.ts';
import { BLACK, expectPicture } from './pictures.ts';
import { floorOf, planCamera, slab, sunnyScene } from './shadow-fixtures.ts';

const DOWN = [-Math.PI / 2, 0, 0];
export const overhead = (options = {}, at = [0, 5, 0]) =>
  placed(new Projector({ type: 'orthographic', height: 8, near: 1, far: 9, ...options }), at, DOWN);
export const block = (x = 0, z = 0, half = 1) => slab([x - half, 1, z - half], [x + half, 1.25, z + half]);

/** An 8 m floor seen from under its casters. By default a texel of the map lies on each pixel, and shadows are black. */
export async function stage(casters = [block()], options = {}, more = {}) {
  const { projector = overhead(), floor = floorOf(8), camera = planCamera(8), size = 64 } = more;
  const scene = sunnyScene([0, 1, 0], [floor, ...casters]);
  scene.sun.castShadow = false;
  scene.background = '#000';
  const renderer = await startRenderer({ toneMapping: 'none', width: size, height: size });
  const lit = await shoot(renderer, scene, camera);
  const dark = { ...lit, data: lit.data.map((_, at) => BLACK[at % 4]) };
  const helper = new ShadowHelper(renderer, projector, { maxSize: 64, ambientLight: '#000', ...options });
  for (const caster of casters) helper.addCaster(caster);
  helper.addReceiver(floor);
  const look = async () => ({ picture: await shoot(renderer, scene, camera), lit, dark });
  return { renderer, scene, camera, floor, projector, helper, look };
}

/** Inside a square of the picture. */
export const within = (left, top, side) => (x, y) => x >= left && x < left + side && y >= top && y < top + side;
export const MIDDLE = within(24, 24, 16);
export const expectNoShadow = ({ picture, lit }) => expectPicture(picture, lit, 1);
