// The renderer needs no document: it draws on an OffscreenCanvas as on any other.
import { boxGeometry, createRenderer, Material, Mesh, Object3D, PerspectiveCamera, Scene } from '@ashlar/renderer';

async function start(canvas: OffscreenCanvas): Promise<void> {
  const renderer = await createRenderer({ canvas });
  const [geometry, material] = [boxGeometry(), new Material({ baseColor: '#4fbf6a' })];
  const ring = new Object3D();
  for (let index = 0; index < 12; index++) {
    const [box, angle] = [new Mesh(geometry, material), (index * Math.PI) / 6];
    box.position.set(3 * Math.sin(angle), 0, 3 * Math.cos(angle));
    box.rotation.y = angle;
    ring.add(box);
  }
  const scene = new Scene().add(ring);
  scene.sun.castShadow = false;
  const camera = new PerspectiveCamera();
  camera.position.set(0, 4.5, 6.5);
  camera.lookAt([0, -0.6, 0]);

  requestAnimationFrame(async function frame(time) {
    ring.rotation.y = time / 3000;
    renderer.render(scene, camera);
    await renderer.sync(); // So that frames do not pile up on a slow GPU.
    requestAnimationFrame(frame);
  });
}

// Reported as an error, a failure reaches the page too.
addEventListener('message', ({ data }: MessageEvent<OffscreenCanvas>) => start(data).catch(reportError));
