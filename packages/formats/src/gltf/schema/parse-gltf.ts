import { AshlarError } from '@ashlar/core';
import * as v from 'valibot';
import { badGltf } from '../../errors.ts';
import { describeIssue, describeValue } from '../../json/describe-issue.ts';
import { list, optional, whole } from '../../json/fields.ts';
import { checkLimit } from '../../limits.ts';
import { grouped } from '../../wording.ts';
import { checkVersion } from '../container.ts';
import { checkExtensions } from '../extensions.ts';
import { type Animation, animationSchema } from './animation.ts';
import { appearanceEntries, light } from './appearance.ts';
import { dataEntries } from './data.ts';
import type { Reference } from './fields.ts';
import { sceneEntries } from './scene.ts';

const ASSET = v.looseObject({ asset: v.object({ version: v.union([v.string(), v.number()]) }) });

/** What decides whether the rest is worth reading, and what is checked apart from it. */
const OUTLINE = v.object({
  extensionsUsed: list(v.string()),
  extensionsRequired: list(v.string()),
  animations: list(v.unknown()),
  cameras: list(v.unknown()),
  extensions: optional(v.object({ KHR_lights_punctual: optional(v.object({ lights: list(light) })) })),
});

function bodySchema(reference: Reference) {
  return v.object({ ...dataEntries(reference), ...appearanceEntries(reference), ...sceneEntries(reference) });
}

/**
 * The part of a file's JSON that is drawn. Every field has its type, every index its entry, and every list is there.
 * The rest is left behind, so a fault in it does no harm.
 */
export type Gltf = v.InferOutput<ReturnType<typeof bodySchema>> & {
  lights: v.InferOutput<typeof light>[];
  /** In the place of a faulty one, what is wrong with it. */
  animations: (Animation | string)[];
};

export function parseGltf(json: unknown, warnings: Set<string>): Gltf {
  if (!v.is(ASSET, json)) {
    throw new AshlarError(
      'unknown-format',
      'This is JSON, but not glTF: it has no asset.version. Open a .gltf or .glb.',
    );
  }
  checkVersion(String(json.asset.version));
  const { extensionsUsed, extensionsRequired, animations, cameras, extensions } = parse(OUTLINE, json);
  checkExtensions(extensionsUsed, extensionsRequired, warnings);
  if (cameras.length > 0) warnings.add("The file's cameras are not used.");

  const lights = extensions?.KHR_lights_punctual?.lights ?? [];
  const lists: Record<string, unknown> = { ...json, lights };
  const reference: Reference = (name) => {
    const entries = lists[name] ?? [];
    if (!Array.isArray(entries)) throw badGltf(`${name} is ${describeValue(entries)}; expected an array`);
    const { length } = entries;
    checkLimit('listLength', length, `The list of ${name}`);
    return v.pipe(whole(0), v.maxValue(length - 1, `the index of one of the ${grouped(length)} ${name}`));
  };
  const body = parse(bodySchema(reference), json);
  checkLimit('listLength', animations.length, 'The list of animations');
  const schema = animationSchema(reference);
  const parseAnimation = (entry: unknown, index: number): Animation | string => {
    const { success, output, issues } = v.safeParse(schema, entry, { abortEarly: true });
    return success ? output : describeIssue(issues[0], ['animations', index]);
  };
  return { ...body, lights, animations: animations.map(parseAnimation) };
}

function parse<Schema extends v.GenericSchema>(schema: Schema, json: unknown): v.InferOutput<Schema> {
  const { success, output, issues } = v.safeParse(schema, json, { abortEarly: true });
  if (success) return output;
  throw badGltf(describeIssue(issues[0]));
}
