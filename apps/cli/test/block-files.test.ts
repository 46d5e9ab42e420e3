import { copyFileSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { readModel } from '@ashlar/formats';
import { openPath } from '@ashlar/formats/node';
import { createModel, summarizeModel } from '@ashlar/stage';
import { corpusPath, createWorkplace } from '@ashlar/testing';
import { describe, expect, onTestFinished, test } from 'vitest';

const listing = corpusPath('expected-blocks.json');
const expected = listing ? JSON.parse(readFileSync(listing, 'utf8')) : {};

describe.skipIf(!listing)("real files have an independent reader's counts", () => {
  test.each(Object.keys(expected))('%s', async (file) => {
    const model = await readModel(await openPath(corpusPath(file)));
    const { count, size, counts } = summarizeModel(model).blocks;
    const commonest = Object.fromEntries(Object.keys(expected[file].commonest).map((name) => [name, counts.get(name)]));
    expect({ blocks: count, size, commonest }).toEqual(expected[file]);
    expect(model.warnings).toEqual([]);
  });
});

const region = corpusPath('regions/1.21.1/r.0.0.mca');

test.skipIf(!region)("the light that is worked out for a region is the game's own, in every block", async () => {
  const data = await readModel(await openPath(region));
  const lit = data.blocks.sections.filter(({ light }) => light);
  const sections = data.blocks.sections.map(({ light: _, ...section }) => section);
  const model = await createModel({ ...data, blocks: { ...data.blocks, sections } });
  onTestFinished(() => model.dispose());
  const levelsOf = ({ mesher: { world } }, [x, y, z]) =>
    Uint8Array.from({ length: 4096 }, (_, cell) => {
      const { sky, block } = world.getLight(16 * x + (cell & 15), 16 * y + (cell >> 8), 16 * z + ((cell >> 4) & 15));
      return 16 * sky + block;
    });
  expect(lit).toHaveLength(36);
  for (const { position, light } of lit)
    expect(Buffer.compare(levelsOf(model, position), light), `${position}`).toBe(0);
});

test('a model takes the light that its sections bring', async () => {
  const indices = Uint8Array.from({ length: 4096 }, (_, cell) => Number(cell >= 15 * 256));
  const states = [{ key: 'air' }, { key: 'roof', cube: { color: '#ffffff' } }];
  const sections = [{ position: [0, 0, 0], palette: [0, 1], indices, light: new Uint8Array(4096).fill(5) }];
  const model = await createModel({ nodes: [], warnings: [], blocks: { states, sections } });
  onTestFinished(() => model.dispose());
  expect(model.mesher.world.getLight(8, 8, 8).block).toBe(5);
});

test.skipIf(!region)("ashlar info opens a world's folder, and --area takes negative numbers", async () => {
  const { folder, path, run } = createWorkplace();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(path('world/region'), { recursive: true });
  copyFileSync(region, path('world/region/r.-1.0.mca'));
  const { stdout } = await run('info world --json --area -510,3,-500,40');
  const { min, max } = JSON.parse(stdout).bounds;
  expect([min, max[0], max[2]]).toEqual([[-510, -64, 3], -499, 41]);
});
