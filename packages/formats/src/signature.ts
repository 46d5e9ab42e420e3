import { AshlarError } from '@ashlar/core';
import { encodingOf } from './text.ts';
import { quote } from './wording.ts';

export type Format = 'gltf' | 'vox';

const HEAD_BYTES = 4096;
const CONVERT = 'Convert it to glTF 2.0, for instance with Blender.';

const FORMATS: readonly (readonly [RegExp, Format])[] = [
  [/^(glTF|\s*\{)/, 'gltf'],
  [/^VOX /, 'vox'],
];

/** What people are often left with in place of the file that they wanted. */
const STAND_INS: readonly (readonly [RegExp, string])[] = [
  [/^\s*(<[^>]*>\s*)?<(!doctype html|html|head|body)\b/i, 'an HTML page. Download the file itself, by its raw link.'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer. Run `git lfs pull` to get the file itself.'],
];

const OTHER_FILES: readonly (readonly [RegExp, string])[] = [
  ...STAND_INS,
  [/^PK\p{Cc}{2}/u, 'a ZIP archive. Unpack it and open the model inside.'],
  [/^\p{Cc}\ufffd\p{Cc}/u, 'compressed with gzip. Unpack it first.'],
  [/^(Kaydara FBX|; FBX)/, `an FBX file. ${CONVERT}`],
  [/^BLENDER/, 'a .blend file. Export it from Blender as glTF 2.0.'],
  [/^ply\s/, `a PLY file. ${CONVERT}`],
];

function headOf(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes.subarray(0, HEAD_BYTES));
}

/** The format that a file's first bytes show. Throws if it is none that can be read. */
export function formatOf(bytes: Uint8Array): Format {
  if (bytes.length === 0) throw new AshlarError('cut-file', 'The file is empty. Download or export it again.');
  const head = headOf(bytes);
  const format = FORMATS.find(([signature]) => signature.test(head));
  if (format) return format[1];
  const other = OTHER_FILES.find(([signature]) => signature.test(head));
  throw new AshlarError(
    'unknown-format',
    other
      ? `This is ${other[1]}`
      : `This is not a .gltf, .glb or .vox file: it starts with ${quote(head.slice(0, 16))}. ${CONVERT}`,
  );
}

/** What a failed download or checkout left in place of a file, and what to do about it. */
export function describeStandIn(bytes: Uint8Array): string | undefined {
  const head = headOf(bytes);
  return STAND_INS.find(([signature]) => signature.test(head))?.[1];
}
