import { keptBuffer } from '../frame/view-context.ts';
import { addKernelPass, type PassHost } from '../gpu/kernel-pass.ts';
import { Picture } from './picture.ts';
import type { Surface } from './surface.ts';

/**
 * A frame that builds on what a surface held can only be drawn again from a copy of that. This pass makes the copy the
 * first time, and puts it back when `isRepeat`.
 */
export function addRewind(
  host: PassHost,
  surface: Surface,
  kept: { color: boolean; depth: boolean },
  isRepeat: () => boolean,
): void {
  const { picture } = surface;
  const colors = kept.color && [
    picture,
    new Picture(host, `${host.prefix}earlier picture`, ...picture.size, 'encoded'),
  ];
  const depths = kept.depth && [surface.depths(host), keptBuffer(host, 'earlier depths', surface.grid.pixels * 4)];
  if (!colors && !depths) return;
  addKernelPass(host, 'keep or restore earlier contents', (pass) => {
    for (const resource of [...(colors || []), ...(depths || [])]) pass.use(resource, 'writes', 'copy');
    const inOrder = <Pair>(pair: Pair[]): Pair[] => (isRepeat() ? pair.toReversed() : pair);
    pass.step((context) => {
      if (colors) {
        const [from, to] = inOrder(colors).map(({ handle }) => ({ texture: context.texture(handle) }));
        context.encoder.copyTextureToTexture(from, to, picture.size);
      }
      if (depths) {
        const [from, to] = inOrder(depths).map(({ handle }) => context.buffer(handle));
        context.encoder.copyBufferToBuffer(from, 0, to, 0, depths[0].bytes);
      }
    });
  });
}
