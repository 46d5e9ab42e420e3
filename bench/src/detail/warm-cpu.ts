import { median } from '@ashlar/core/internal';
import { createGpu } from '@ashlar/headless';
import { createRenderer } from '@ashlar/renderer';
import type { Shot } from '../scenes/shot.ts';
import { sampleFrames, timed } from '../timing.ts';

/** Five seconds' worth on a GPU. The other benches end before the JavaScript has been optimized. */
const WARM_UP_FRAMES = 300;
const FRAMES = 100;

/** The median milliseconds of `render` once it is warm. The picture is tiny, which spares the GPU and not the CPU. */
export async function timeWarmCpu({ scene, camera, pose }: Shot): Promise<number> {
  const renderer = await createRenderer({ gpu: await createGpu(), width: 64, height: 36 });
  const times = await sampleFrames(WARM_UP_FRAMES, FRAMES, async (frame) => {
    pose((WARM_UP_FRAMES + frame) / 20);
    const { ms } = await timed(() => renderer.render(scene, camera));
    await renderer.sync();
    return ms;
  });
  renderer.dispose();
  return median(times);
}
