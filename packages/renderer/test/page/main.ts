// Three squares side by side: opaque red, blue with an alpha of a quarter, and the background.

import {
  createRenderer,
  Material,
  Mesh,
  OrthographicCamera,
  planeGeometry,
  Scene,
  sphereGeometry,
} from '@ashlar/renderer';

const wall = new Mesh(planeGeometry(), new Material({ baseColor: '#f00', unlit: true }));
const glass = new Mesh(
  planeGeometry(),
  new Material({ baseColor: '#00f', unlit: true, alphaMode: 'blend', opacity: 0.25 }),
);
wall.position.x = -1;
const scene = new Scene().add(wall, glass);
const camera = new OrthographicCamera({ height: 1, near: -1 });
const renderer = await createRenderer({ canvas: document.querySelector('canvas') });

function show(background) {
  scene.background = background;
  renderer.render(scene, camera);
  return renderer.sync();
}

Object.assign(window, { camera, createRenderer, glass, renderer, scene, show, sphereGeometry });
