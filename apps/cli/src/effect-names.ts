import { EFFECTS, type EffectName } from '@ashlar/post';
import { InvalidArgumentError } from 'commander';

export const EFFECT_NAMES = Object.keys(EFFECTS) as EffectName[];

/** Adds to those of an earlier `--post`, and puts all in the order in which they are best run. */
export function parseEffects(text: string, earlier: readonly EffectName[] = []): EffectName[] {
  const given = [...earlier, ...text.split(',').map((name) => name.trim())];
  const names = EFFECT_NAMES.filter((name) => given.includes(name));
  if (new Set(given).size > names.length) {
    throw new InvalidArgumentError(`Expected names with commas between them, from: ${EFFECT_NAMES.join(', ')}.`);
  }
  const toneMappings = names.filter((name) => EFFECTS[name]().stage === 'tone-mapping');
  if (toneMappings.length > 1) {
    throw new InvalidArgumentError(`Expected at most one tone mapping, not ${toneMappings.join(' and ')}.`);
  }
  return names;
}
