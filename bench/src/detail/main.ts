import { bakeModel, readModel } from '@ashlar/formats';
import { createGpu } from '@ashlar/headless';
import { contentsOf, HIERARCHY, type HierarchyContents } from '@ashlar/mesh/internal';
import { createRenderer, Geometry } from '@ashlar/renderer';
import { createModel, prepareModel } from '@ashlar/stage';
import { ClusterLayout, LineageLayout } from '@ashlar/wgsl';
import { readAsset } from '../harness/assets.ts';
import { type Difference, describeDifference, differenceOf } from '../harness/pictures.ts';
import type { RaceOptions } from '../page/race.ts';
import { type Dragon, dragonOf, loneDragon } from '../scenes/dragon.ts';
import { dragonField } from '../scenes/dragon-field.ts';
import { DRAGON_SCAN } from '../scenes/dragon-files.ts';
import { timed } from '../timing.ts';
import { type FieldFigures, timeFields } from './fields.ts';
import { timeWarmCpu } from './warm-cpu.ts';

export interface DetailFigures {
  /** `prepareModel` on the dragon. */
  readonly buildMs: number;
  /** `readModel` and `createModel` on its baked file, which is in memory. */
  readonly openMs: number;
  readonly bakedBytes: number;
  /** On the GPU, with all levels, for each source triangle. */
  readonly bytesPerTriangle: number;
  /** The framed dragon at 1 pixel of error, beside its picture with every triangle. */
  readonly onePixel: Difference & { readonly triangles: number };
  /** Of `render` in the field of 1,024 dragons, after some hundreds of frames. */
  readonly warmCpuMs: number;
  readonly fields: readonly FieldFigures[];
}

/** What levels of detail cost and save, for Ashlar alone. */
export async function benchDetail(options: RaceOptions): Promise<DetailFigures> {
  const scan = await readModel({ name: DRAGON_SCAN, bytes: await readAsset(DRAGON_SCAN) });
  const { result: prepared, ms: buildMs } = await timed(() => prepareModel(scan));
  const bytes = await bakeModel(prepared);
  const { ms: openMs } = await timed(async () => createModel(await readModel({ name: 'dragon.ashlar', bytes })));
  const geometry = new Geometry(prepared.nodes[0].parts[0].geometry);
  if (!geometry.hierarchy) throw new Error('The dragon got no hierarchy.');
  const bytesPerTriangle = gpuBytesOf(contentsOf(geometry.hierarchy)) / geometry.triangleCount;
  console.log(
    `  The dragon's hierarchy: built in ${(buildMs / 1000).toFixed(1)} s, ${bytesPerTriangle.toFixed(1)} bytes a triangle`,
  );
  console.log(`  Its baked file: ${(bytes.length / 2 ** 20).toFixed(1)} MiB, opened in ${Math.round(openMs)} ms`);

  const dragon = dragonOf(geometry);
  const onePixel = await compareWithFull(dragon, options);
  console.log(
    `  At 1 pixel: ${onePixel.triangles.toLocaleString('en')} triangles; differs by ${describeDifference(onePixel)}`,
  );
  const warmCpuMs = await timeWarmCpu(dragonField(dragon, 32));
  console.log(`  A frame of 1,024 dragons, once warm: ${warmCpuMs.toFixed(2)} ms on the CPU`);
  return {
    warmCpuMs,
    buildMs,
    openMs,
    bakedBytes: bytes.length,
    bytesPerTriangle,
    onePixel,
    fields: await timeFields(dragon, options),
  };
}

function gpuBytesOf({ positions, attributes, triangles, clusters, groups }: HierarchyContents): number {
  const records = (clusters.length / HIERARCHY.clusterWords) * (ClusterLayout.words + LineageLayout.words);
  return 4 * (positions.length + attributes.length + triangles.length + groups.length + records);
}

async function compareWithFull(dragon: Dragon, { width, height }: RaceOptions): Promise<DetailFigures['onePixel']> {
  const { scene, camera, pose } = loneDragon(dragon, width / height, 'plain');
  const renderer = await createRenderer({ gpu: await createGpu(), width, height });
  scene.background = 'transparent';
  pose(0);
  const pictures = [];
  for (const lodError of [0, 1]) {
    renderer.lodError = lodError;
    renderer.render(scene, camera);
    pictures.push(await renderer.getPixels());
  }
  const { triangles } = await renderer.getStats();
  renderer.dispose();
  return { ...differenceOf(pictures[0], pictures[1]), triangles: triangles.rasterized };
}
