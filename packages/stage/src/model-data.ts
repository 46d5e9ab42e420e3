import { AshlarError, type BlocksData, type ModelData } from '@ashlar/core';

/** Catches the usual slip, a promise that was not awaited. */
export function checkModelData(data: ModelData, caller: string): void {
  if (Array.isArray(data?.nodes)) return;
  throw new AshlarError('bad-model', `${caller} takes what readModel resolves to, not ${String(data)}.`);
}

/** Whether these are the game's blocks, known by name alone, and not cubes that bring their colours. */
export function isOfTheGame(blocks: Pick<BlocksData, 'states'> | undefined): boolean {
  return blocks?.states.every(({ cube }) => !cube) ?? false;
}
