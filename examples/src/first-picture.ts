// A scene has a sun and a sky from the start, and the sun casts shadows.
import { boxGeometry, createRenderer, Material, Mesh, PerspectiveCamera, Scene } from '@ashlar/renderer';

const canvas = document.querySelector('canvas') as HTMLCanvasElement;
const renderer = await createRenderer({ canvas });

const box = new Mesh(boxGeometry(), new Material({ baseColor: '#d9734a' }));
const floor = new Mesh(boxGeometry({ width: 3, height: 0.1, depth: 3 }), new Material({ baseColor: '#b8bcc4' }));
floor.position.y = -0.55;
const scene = new Scene().add(box, floor);

const camera = new PerspectiveCamera();
camera.position.set(-2, 1.5, 2.8);
camera.lookAt([0, -0.3, 0]);

// Nothing moves, so it is drawn once, and again only if the renderer asks.
renderer.redrawNeeded.on(() => renderer.render(scene, camera));
renderer.render(scene, camera);
