import { AshlarError, type ModelData } from '@ashlar/core';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { ArrayWriter } from './array-writer.ts';
import { assembleModel } from './assemble-model.ts';
import { packContainer } from './container.ts';
import { flattenModel } from './flatten-model.ts';
import { Flaw } from './flaw.ts';
import { parseBaked } from './schema.ts';

/** The model goes through the reader's own checks, so no file is written that will not open, or has stray fields. */
export async function writeBaked(model: ModelData): Promise<Uint8Array> {
  await MeshoptEncoder.ready;
  const writer = new ArrayWriter();
  try {
    const baked = parseBaked(JSON.parse(JSON.stringify(flattenModel(model, writer))));
    assembleModel(baked, writer.arrays);
    return packContainer(baked, writer.pieces);
  } catch (error) {
    throw error instanceof Flaw ? new AshlarError('bad-model', `The model cannot be baked. ${error.message}.`) : error;
  }
}
