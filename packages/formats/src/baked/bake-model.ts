import { AshlarError, type ModelData } from '@ashlar/core';

/**
 * Gives the bytes of an .ashlar file, which `readModel` turns back into the same data. Pass it what `prepareModel`
 * returns, and the file opens with no levels of detail left to build. Data that would not open again is a `bad-model`.
 *
 * @example
 * await writeFile('dragon.ashlar', await bakeModel(await prepareModel(data)));
 */
export async function bakeModel(data: ModelData): Promise<Uint8Array> {
  if (!Array.isArray(data?.nodes)) {
    throw new AshlarError('bad-model', `bakeModel takes what readModel resolves to, not ${String(data)}.`);
  }
  if (data.blocks) {
    const advice = 'Blocks are meshed as they load, with the resource packs chosen then, so open this file as it is.';
    throw new AshlarError('not-meshes', `Only a model of meshes can be baked. ${advice}`);
  }
  // The encoder loads with the first model that is baked.
  return (await import('./write-baked.ts')).writeBaked(data);
}
