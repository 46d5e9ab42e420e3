// A listener adds lines to each drawing of a scene. They are no objects of it, yet they are depth-tested with it.
import { createRenderer, Material, Mesh, PerspectiveCamera, Scene, sphereGeometry } from '@ashlar/renderer';

const renderer = await createRenderer({ canvas: document.querySelector('canvas') as HTMLCanvasElement });
const scene = new Scene().add(new Mesh(sphereGeometry({ radius: 0.7 }), new Material({ baseColor: '#3f6fd0' })));
const camera = new PerspectiveCamera();
camera.position.set(0, 0.8, 2.8);
camera.lookAt([0, 0, 0]);

const onSpiral = (share: number): [number, number, number] => {
  const [angle, radius] = [10 * Math.PI * share, 0.5 + 0.6 * Math.sin(Math.PI * share)];
  return [radius * Math.cos(angle), 1.8 * share - 0.9, radius * Math.sin(angle)];
};
renderer.events.afterEntities.on(({ consumers, frustum }) => {
  if (!frustum.intersectsSphere([0, 0, 0], 1.2)) return;
  for (let step = 0; step < 300; step++) {
    consumers.line(onSpiral(step / 300), onSpiral((step + 1) / 300), { color: '#ffcc33', width: 3 });
  }
});

renderer.redrawNeeded.on(() => renderer.render(scene, camera));
renderer.render(scene, camera);
