import { badBaked } from '../errors.ts';
import type { ModelContent, Reading } from '../reading.ts';
import type { ModelFile } from '../source.ts';
import { escapeControls } from '../wording.ts';
import { assembleModel } from './assemble-model.ts';
import { openContainer } from './container.ts';
import { Flaw } from './flaw.ts';
import { parseBaked } from './schema.ts';
import { readArrays } from './stored-arrays.ts';

/** Reads an .ashlar file. */
export async function readBaked({ bytes }: ModelFile, reading: Reading): Promise<ModelContent> {
  try {
    const { json, data } = openContainer(bytes);
    const baked = parseBaked(json);
    for (const warning of baked.warnings) reading.warnings.add(escapeControls(warning));
    return assembleModel(baked, await readArrays(baked.arrays, data, reading.step(0.8)));
  } catch (error) {
    throw error instanceof Flaw ? badBaked(error.message, error.cause) : error;
  }
}
