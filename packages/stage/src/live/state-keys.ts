import { AshlarError } from '@ashlar/core';

export const AIR = 'air';

const QUOTED_LENGTH = 80;
const LONGEST_KEY = 256;
const GAME_KEY = /^[a-z\d_.-]+:[a-z\d_./-]+(\[\w+=\w+(,\w+=\w+)*\])?$/;
const GAME_AIR = /^minecraft:((cave|void)_)?air$/;

/** One spelling for each state: its properties in order, and in a world of the game's blocks, with a namespace. */
export function plainKey(key: string, ofTheGame: boolean): string {
  const [name, properties] = key.split(/[[\]]/, 2);
  const id = ofTheGame && !name.includes(':') ? `minecraft:${name}` : name;
  if (GAME_AIR.test(id)) return AIR;
  const pairs = properties ? properties.split(',').map((pair) => pair.trim()) : [];
  pairs.sort((a, b) => (propertyOf(a) < propertyOf(b) ? -1 : 1));
  return pairs.length > 0 ? `${id}[${pairs.join()}]` : id;
}

/** Whether a plain key could name a state of the game or of a mod. */
export function isGameKey(key: string): boolean {
  if (key.length > LONGEST_KEY || !GAME_KEY.test(key)) return false;
  const properties = key.split(/[[,]/).slice(1).map(propertyOf);
  return new Set(properties).size === properties.length;
}

export function unknownBlock(key: string, ofTheGame: boolean): AshlarError {
  const advice = ofTheGame ? 'Write a key such as minecraft:oak_stairs[facing=east].' : 'Use a key from world.states.';
  const shown = JSON.stringify(String(key).slice(0, QUOTED_LENGTH));
  return new AshlarError('unknown-block', `This world has no block ${shown}. ${advice}`);
}

function propertyOf(pair: string): string {
  return pair.split('=')[0];
}
