// The scene is drawn twice: from behind the mirror into a render target, and then with that on the mirror.
import {
  boxGeometry,
  createRenderer,
  Material,
  Mesh,
  PerspectiveCamera,
  planeGeometry,
  RenderTarget,
  Scene,
  sphereGeometry,
} from '@ashlar/renderer';

const canvas = document.querySelector('canvas') as HTMLCanvasElement;
const renderer = await createRenderer({ canvas });
const { frameBuffer } = renderer;

// The mirror is 4 by 4 in the plane z = 0, and the eye stands on its axis.
const [SIDE, DISTANCE] = [4, 6];
const image = new RenderTarget({ width: canvas.height, height: canvas.height });
const glass = new Material({ unlit: true, baseColorMap: { image, scale: [-1, 1], offset: [1, 0] } });
const mirror = new Mesh(planeGeometry({ width: SIDE, height: SIDE }), glass);
const ball = new Mesh(sphereGeometry({ radius: 0.5 }), new Material({ baseColor: '#e0402a', roughness: 0.3 }));
ball.position.set(1.7, -0.9, 1.6);
const table = new Mesh(boxGeometry({ width: 6, height: 0.1, depth: 3 }), new Material({ baseColor: '#b8bcc4' }));
table.position.set(0, -1.45, 1.5);
const scene = new Scene().add(mirror, ball, table);
mirror.castShadow = false;

const camera = new PerspectiveCamera();
camera.position.z = DISTANCE;
// The eye's reflection, whose view the mirror just fills.
const reflected = new PerspectiveCamera({ fov: (360 / Math.PI) * Math.atan(SIDE / 2 / DISTANCE) });
reflected.position.z = -DISTANCE;
reflected.lookAt([0, 0, 0]);

function draw(): void {
  frameBuffer.setRenderTarget(image);
  frameBuffer.setClippingPlane(0, { normal: [0, 0, 1], constant: -0.001 }); // Only what is before the glass.
  frameBuffer.clear('#5d7c99');
  frameBuffer.draw(scene, reflected);
  frameBuffer.removeClippingPlane(0);
  frameBuffer.removeRenderTarget();

  frameBuffer.clear(scene.background);
  frameBuffer.draw(scene, camera);
  frameBuffer.display();
}
renderer.redrawNeeded.on(draw);
draw();
