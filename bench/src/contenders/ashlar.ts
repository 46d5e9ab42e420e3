import { createRenderer, type RendererOptions } from '@ashlar/renderer';
import type { Shot } from '../scenes/shot.ts';
import type { Contender } from './contender.ts';

export async function createAshlar(shot: Shot, options: RendererOptions): Promise<Contender> {
  const renderer = await createRenderer({
    toneMapping: shot.bakedLight ? 'none' : 'neutral',
    lodError: shot.lodError,
    ...options,
  });
  let whole = true;
  renderer.redrawNeeded.on(() => {
    whole = false;
  });
  return {
    draw() {
      whole = true;
      renderer.render(shot.scene, shot.camera);
    },
    finish: () => renderer.device.queue.onSubmittedWorkDone(),
    async inspect() {
      await renderer.sync();
      if (!whole) return undefined;
      const { triangles, ...stats } = await renderer.getStats();
      return { ...stats, triangles: triangles.rasterized };
    },
    dispose: () => renderer.dispose(),
  };
}
