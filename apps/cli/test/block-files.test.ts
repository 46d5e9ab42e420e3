import { readFileSync } from 'node:fs';
import { readModel } from '@ashlar/formats';
import { openFile } from '@ashlar/formats/node';
import { summarizeModel } from '@ashlar/stage';
import { corpusPath } from '@ashlar/testing';
import { describe, expect, test } from 'vitest';

const listing = corpusPath('expected-blocks.json');
const expected = listing ? JSON.parse(readFileSync(listing, 'utf8')) : {};

describe.skipIf(!listing)("real files have an independent reader's counts", () => {
  test.each(Object.keys(expected))('%s', async (file) => {
    const model = await readModel(await openFile(corpusPath(file)));
    const { count, size, counts } = summarizeModel(model).blocks;
    const commonest = Object.fromEntries(Object.keys(expected[file].commonest).map((name) => [name, counts.get(name)]));
    expect({ blocks: count, size, commonest }).toEqual(expected[file]);
    expect(model.warnings).toEqual([]);
  });
});
