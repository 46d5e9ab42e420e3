import { median } from '@ashlar/core/internal';
import { createGpu } from '@ashlar/headless';
import { createRenderer } from '@ashlar/renderer';
import type { Shot } from '../scenes/shot.ts';

/** Five seconds' worth on a GPU. The other benches end before the JavaScript has been optimized. */
const FRAMES = 300;

/** The median milliseconds of `render` once it is warm. The picture is tiny, which spares the GPU and not the CPU. */
export async function timeWarmCpu({ scene, camera, pose }: Shot): Promise<number> {
  const renderer = await createRenderer({ gpu: await createGpu(), width: 64, height: 36 });
  const times: number[] = [];
  for (let frame = 0; frame < FRAMES + 100; frame++) {
    pose(frame / 20);
    const start = performance.now();
    renderer.render(scene, camera);
    times.push(performance.now() - start);
    await renderer.sync();
  }
  renderer.dispose();
  return median(times.slice(FRAMES));
}
