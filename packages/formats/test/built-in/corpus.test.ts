import { corpusPath } from '@ashlar/testing';
import { expect, test } from 'vitest';
import { builtInModels } from '../../src/built-in/index.ts';
import { readModel } from '../../src/index.ts';
import { openPath } from '../../src/node.ts';
import { blockOf } from '../../src/packs/states/block.ts';
import { facesOf } from './looks.ts';

test('a file of every state of 1.20.2 has no unknown block, and none without faces that the game shows', async ({
  skip,
}) => {
  const path = corpusPath('builds', 'full-blocks-1.20.2.schem');
  skip(!path, 'The corpus is absent.');
  const { states } = (await readModel(await openPath(path))).blocks;
  const [known, unknown, bare] = [new Set(), new Set(), new Set()];
  for (const { name, properties } of states.map(({ key }) => blockOf(key))) {
    const look = builtInModels(name, properties);
    (look ? known : unknown).add(name);
    // Nor does the game show the upper half of a pitcher crop that has not grown so tall.
    const isUngrown = name === 'pitcher_crop' && properties.half === 'upper' && properties.age < 3;
    if (look && facesOf(look).length === 0 && !isUngrown) bare.add(name);
  }
  expect([...unknown]).toEqual([]);
  expect(known.size).toBeGreaterThan(990);
  const [fluids, hidden] = [
    ['water', 'lava', 'bubble_column'],
    ['air', 'barrier', 'light', 'structure_void', 'moving_piston'],
  ];
  expect(bare).toEqual(new Set([...fluids, ...hidden]));
});
