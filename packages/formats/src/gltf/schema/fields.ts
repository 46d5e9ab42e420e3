import * as v from 'valibot';

/** The index of an entry in one of the file's lists, which is checked to exist. */
export type Reference = (list: string) => v.GenericSchema<number>;

/** Nothing depends on a name, so one of the wrong type is no reason to refuse a file. */
export const name = v.fallback(v.optional(v.string()), undefined);
