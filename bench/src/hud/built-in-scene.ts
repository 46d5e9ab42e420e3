import { median } from '@ashlar/core/internal';
import { createRenderer, PerspectiveCamera, Scene } from '@ashlar/renderer';
import { createLandscape } from '@ashlar/viewer/landscape';
import { orbit } from '../scenes/shot.ts';
import { sampleFrames, timed } from '../timing.ts';

const WARM_UP_FRAMES = 3;
const FRAMES = 11;

/** The median milliseconds of a frame of the viewer's own scene at 1280x720, with its shadows, while orbiting. */
export async function timeBuiltInScene(device: GPUDevice): Promise<number> {
  const { mesher, object, eye, target, illuminate } = createLandscape({ workers: 0 });
  await mesher.done();
  const scene = new Scene().add(object);
  illuminate(scene);
  const camera = new PerspectiveCamera();
  camera.position.copy(eye);
  const pose = orbit(camera, [...target]);
  const renderer = await createRenderer({ device });
  const times = await sampleFrames(WARM_UP_FRAMES, FRAMES, (frame) => {
    pose(frame);
    return timed(() => {
      renderer.render(scene, camera);
      return renderer.sync();
    });
  });
  renderer.dispose();
  mesher.dispose();
  return median(times.map(({ ms }) => ms));
}
