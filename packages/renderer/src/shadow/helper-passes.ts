import { InsetLayout, SHOW_SHADOW_MAP, SHOW_SHADOW_MAP_HALF, structWords } from '@ashlar/wgsl';
import type { SceneDraw } from '../frame/scene-draw.ts';
import { isOrthographic } from '../frame/viewpoint.ts';
import { addKernelPass, type PassHost, Tracked, type TrackedBuffer } from '../gpu/kernel-pass.ts';
import { type Picture, paint } from '../output/picture.ts';
import type { ProjectorMap } from './shadows.ts';

/** The Inset's `power`, which spreads a perspective map's depths. */
const PERSPECTIVE_POWER = 0.25;

/** Copies the maps whose helpers have asked for a texture, and shows those that are to be blitted. */
export function addHelperPasses(
  host: PassHost,
  projectors: () => readonly ProjectorMap[],
  shadowMaps: TrackedBuffer,
  picture: Picture,
  pixelScale: readonly number[],
): void {
  projectors().forEach(({ shot: { helper, inset, pose }, place: { start, size } }, index) => {
    if (helper.link.wantsTexture) {
      const label = `${host.prefix}shadow map ${index}`;
      const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST | GPUTextureUsage.COPY_SRC;
      const texture = host.kept.texture({ label, size: [size, size], format: 'r32float', usage }, size * size * 4);
      const copy = new Tracked(host.graph.importTexture(label, texture));
      addKernelPass(host, `copy shadow map ${index}`, (pass) => {
        pass.use(shadowMaps, 'reads', 'copy');
        pass.use(copy, 'writes', 'copy');
        pass.step((context) => {
          const source = { buffer: context.buffer(shadowMaps.handle), offset: start * 4, bytesPerRow: size * 4 };
          context.encoder.copyBufferToTexture(source, { texture }, [size, size]);
          projectors()[index].shot.helper.link.texture = () => (host.kept.holds(texture) ? texture : undefined);
        });
      });
    }
    if (!inset) return;
    const [across, down] = pixelScale;
    const values = {
      corner: [Math.round(inset.x * across), Math.round(inset.y * down)],
      size: [Math.ceil(inset.size * across), Math.ceil(inset.size * down)],
      start,
      mapSize: size,
      power: isOrthographic(pose) ? 1 : PERSPECTIVE_POWER,
    };
    addKernelPass(host, `show shadow map ${index}`, (pass) => {
      const bindings = { shadowMaps, picture, inset: host.kept.constant(structWords(InsetLayout, values)) };
      paint(pass, [SHOW_SHADOW_MAP, SHOW_SHADOW_MAP_HALF], bindings, values.size[0] * values.size[1]);
    });
  });
}

/** Tells each helper what is being recorded for it while `record` runs. */
export function announcing(draws: readonly SceneDraw[], record: () => void): void {
  const projectors = draws.flatMap(({ shadows, phases }) =>
    shadows.projectors.map((projector) => ({ ...projector, shades: phases.some(({ view }) => view.now.active) })),
  );
  try {
    for (const { shot, map, shades } of projectors) {
      for (const stage of [map.now.active && ('map' as const), shades && ('pass' as const)]) {
        if (!stage) continue;
        shot.helper.link.stage = stage;
        shot.helper.rendering.emit();
      }
    }
    record();
  } finally {
    for (const { shot } of projectors) shot.helper.link.stage = undefined;
  }
}
