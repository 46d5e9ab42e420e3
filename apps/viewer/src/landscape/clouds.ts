import { type BlockWorld, cubeModel } from '@ashlar/blocks';
import { gradient } from './blend.ts';
import { dice } from './chance.ts';
import { changed, model } from './shapes.ts';

/** x, the flat base's y, z and half the length. They keep low, so that none hides the island; the first takes the falls. */
const CLOUDS = [
  [13, -14, 42, 9],
  [-50, -12, 24, 11],
  [66, -10, -6, 10],
  [-58, -8, -38, 10],
  [30, -15, -52, 12],
] as const;

/** From a cloud's base to its top. */
const HUES = [0x98a0d8, 0xccbce0, 0xf8dcd8, 0xfff0dc];

export function gatherClouds(world: BlockWorld): void {
  const { registry } = world;
  const vapour = model(changed((quad) => quad.emissive(true).ambientOcclusion(false), cubeModel({ tinted: true })));
  const layers = Array.from({ length: 7 }, (_, layer) =>
    registry.register(`cloud[layer=${layer}]`, { model: vapour, opacity: 0, tints: [gradient(HUES, layer / 5)] }),
  );
  for (const [x, base, z, halfLength] of CLOUDS) {
    const roll = dice(x, z);
    for (const along of [-0.85, -0.5, 0, 0.45, 0.85]) {
      const radius = halfLength * (0.42 - 0.24 * Math.abs(along) + 0.06 * roll());
      const [cx, cz, span] = [
        Math.round(x + along * halfLength),
        Math.round(z + 8 * along * (roll() - 0.5)),
        Math.ceil(radius),
      ];
      world.fill([cx - span, base, cz - span], [cx + span, base + layers.length - 1, cz + span], (px, y, pz) =>
        Math.hypot(px - cx, 1.15 * (y - base - 1), pz - cz) < radius ? layers[y - base] : undefined,
      );
    }
  }
}
