import * as v from 'valibot';
import type { Properties } from '../../block-keys.ts';
import { list, optional } from '../../json/fields.ts';
import { checkLimit } from '../../limits.ts';
import { boolean, conform, integer, oneOrMore, quarterTurns } from '../files/fields.ts';
import { parseJson } from '../files/json.ts';
import type { PlacedModel } from '../model-types.ts';
import { fits } from './block.ts';

/** One of the models among which a block's position decides. */
export interface Choice<Model> extends PlacedModel<Model> {
  readonly weight?: number;
}

type Condition = (properties: Properties) => boolean;

const CHOICES = oneOrMore(
  v.object({
    model: v.string(),
    x: optional(quarterTurns),
    y: optional(quarterTurns),
    z: optional(quarterTurns),
    uvlock: optional(boolean),
    weight: optional(v.pipe(integer, v.minValue(1, 'at least 1'))),
  }),
);
const FILE = v.object({
  variants: v.nullish(v.record(v.string(), CHOICES), {}),
  multipart: list(v.object({ when: optional(v.record(v.string(), v.unknown())), apply: CHOICES })),
});

/** docs/packs.md states it. */
const DEEPEST_CONDITION = 32;
/** A mod's defaults are in its code. These are the values that the game's own blocks start with. */
const LIKELY_DEFAULTS = ['none', 'false', '0', 'north', 'y', 'bottom', 'lower', 'straight', 'single', 'left', '1'];

/** A file of `blockstates/`. */
export class StateFile {
  readonly #variants: (readonly [Condition, Choice<string>[]])[];
  readonly #parts: (readonly [Condition, Choice<string>[]])[];
  /** The values that it names, by property. */
  readonly #named = new Map<string, Set<string>>();
  readonly #defaults: Properties;

  constructor(bytes: Uint8Array) {
    const { variants, multipart } = conform(FILE, parseJson(bytes));
    this.#variants = Object.entries(variants).map(([key, choices]) => [this.#variantCondition(key), choices]);
    this.#parts = multipart.map(({ when = {}, apply }) => [this.#condition(when, 0), apply]);
    const all = [...this.#variants, ...this.#parts];
    if (all.length === 0) throw new Error('It has neither variants nor multipart.');
    checkLimit(
      'stateChoices',
      all.reduce((sum, [, choices]) => sum + choices.length, 0),
      'It',
    );
    const likeliest = (values: Set<string>): string =>
      LIKELY_DEFAULTS.find((value) => values.has(value)) ?? (values.has('true') ? 'false' : [...values][0]);
    // A part that asks for one value is shown only with it, so that value is no default.
    const named = [...this.#named].filter(([, values]) => this.#variants.length > 0 || values.size > 1);
    this.#defaults = Object.fromEntries(named.map(([property, values]) => [property, likeliest(values)]));
  }

  /** Whether the look depends on a property. */
  names(property: string): boolean {
    return this.#named.has(property);
  }

  /** For each part of a state's look, the models to choose from. Nothing if the file does not cover the state. */
  partsOf(given: Properties): Choice<string>[][] | undefined {
    const properties = { ...this.#defaults, ...given };
    const variant = this.#variants.find(([holds]) => holds(properties));
    if (variant) return [variant[1]];
    if (this.#parts.length === 0) return undefined;
    return this.#parts.filter(([holds]) => holds(properties)).map(([, choices]) => choices);
  }

  /** Until 1.13, `normal` stood for a block with no properties, and `inventory` for its item. */
  #variantCondition(key: string): Condition {
    const pairs = key.split(',').map((pair) => pair.split('=').map((part) => part.trim()));
    if (pairs[0].length === 1) return () => ['', 'normal'].includes(pairs[0][0]);
    return this.#condition(Object.fromEntries(pairs), 0);
  }

  #condition(when: unknown, depth: number): Condition {
    if (depth > DEEPEST_CONDITION) throw new Error(`Its conditions are nested more than ${DEEPEST_CONDITION} deep.`);
    if (typeof when !== 'object' || when === null) throw new Error('One of its conditions is not an object.');
    const terms = Object.entries(when).map(([key, value]): Condition => {
      if ((key !== 'OR' && key !== 'AND') || !Array.isArray(value)) return this.#term(key, value);
      const inner = value.map((each) => this.#condition(each, depth + 1));
      return (properties) => inner[key === 'OR' ? 'some' : 'every']((holds) => holds(properties));
    });
    return (properties) => terms.every((holds) => holds(properties));
  }

  /** `a|b` is either value, and `!a|b` neither. */
  #term(property: string, written: unknown): Condition {
    if (typeof written === 'object') throw new Error('One of its conditions asks for a list or an object.');
    const negated = String(written).startsWith('!');
    const values = String(written).slice(Number(negated)).split('|');
    const named = this.#named.get(property) ?? new Set();
    this.#named.set(property, named);
    for (const value of values) named.add(value);
    return (properties) => values.some((value) => fits(value, properties[property])) !== negated;
  }
}
