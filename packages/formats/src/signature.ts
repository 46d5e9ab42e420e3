import { AshlarError } from '@ashlar/core';
import { refuseBedrock } from './bedrock.ts';
import { encodingOf } from './bytes/text.ts';
import { quote } from './wording.ts';

export type Format = 'baked' | 'gltf' | 'ply' | 'vox' | 'gzip' | 'nbt' | 'region';

/** As much of a file as tells its format. */
export const HEAD_BYTES = 4096;
const CONVERT = 'Convert it to glTF 2.0, for instance with Blender.';

const FORMATS: readonly (readonly [RegExp, Format])[] = [
  [/^(glTF|\s*\{)/, 'gltf'],
  [/^ASHLAR/, 'baked'],
  [/^ply\s/i, 'ply'],
  [/^VOX /, 'vox'],
];

/** It starts as JSON does, but its names have no quotes. */
const SNBT = /^\s*\{\s*(DataVersion|size|data|blocks|entities|palettes?)\s*:/;

/** What people are often left with in place of the file that they wanted. */
const STAND_INS: readonly (readonly [RegExp, string])[] = [
  [/^\s*(<[^>]*>\s*)?<(!doctype html|html|head|body)\b/i, 'an HTML page. Download the file itself, by its raw link.'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer. Run `git lfs pull` to get the file itself.'],
];

const OTHER_FILES: readonly (readonly [RegExp, string])[] = [
  ...STAND_INS,
  [/^(Rar!|7z\ufffd)/, 'a RAR or 7z archive. Unpack it and open what is inside.'],
  [/^.{257}ustar/s, 'a tar archive. Unpack it and open what is inside.'],
  [/^(\ufffdPNG|\ufffd{4}.{2}(JFIF|Exif)|GIF8|RIFF.{1,4}WEBP)/s, 'a picture, not a model or a build.'],
  [/^(Kaydara FBX|; FBX)/, `an FBX file. ${CONVERT}`],
  [/^BLENDER/, 'a .blend file. Export it from Blender as glTF 2.0.'],
];

function headOf(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes.subarray(0, HEAD_BYTES));
}

/** The format that a file's first bytes show. Throws if it is none that can be read. A zip is not one. */
export function formatOf(bytes: Uint8Array): Format {
  if (bytes.length === 0) throw new AshlarError('cut-file', 'The file is empty. Download or export it again.');
  const head = headOf(bytes);
  if (SNBT.test(head)) throw new AshlarError('unknown-format', 'This is NBT as text (SNBT). Save it as binary .nbt.');
  const format = FORMATS.find(([signature]) => signature.test(head))?.[1] ?? binaryFormatOf(bytes);
  if (format) return format;
  const other = OTHER_FILES.find(([signature]) => signature.test(head));
  throw new AshlarError(
    'unknown-format',
    other
      ? `This is ${other[1]}`
      : `This is not a .gltf, .glb, .ply, .ashlar or .vox file, nor a Minecraft build or region: it starts with ${quote(head.slice(0, 16))}. ${CONVERT}`,
  );
}

function binaryFormatOf(bytes: Uint8Array): Format | undefined {
  if (isGzip(bytes)) return 'gzip';
  refuseBedrock(bytes);
  if (isNbt(bytes)) return 'nbt';
  return isRegion(bytes) ? 'region' : undefined;
}

export function isGzip([first, second]: Uint8Array): boolean {
  return first === 0x1f && second === 0x8b;
}

/** Whether a file starts as a zip or a jar does. */
export function isZip([p, k, third, fourth]: Uint8Array): boolean {
  return p === 0x50 && k === 0x4b && third < 9 && fourth === third + 1;
}

/** Java's NBT starts with a compound's type and the length of its name. The type is a line feed, but the rest is no text. */
export function isNbt([type, high, low, next, afterNext]: Uint8Array): boolean {
  return type === 10 && high === 0 && (low === 0 ? next <= 12 && !afterNext : next !== 0);
}

/** A region has no signature, but most of its table of chunks makes sense, even where some is damaged. */
function isRegion(bytes: Uint8Array): boolean {
  const sectors = new Set<number>();
  let entries = 0;
  for (let at = 0; at + 4 <= Math.min(bytes.length, HEAD_BYTES); at += 4) {
    const [sector, count] = [(bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2], bytes[at + 3]];
    if (sector > 0 || count > 0) entries++;
    if (sector >= 2 && sector < 2 ** 18 && count > 0) sectors.add(sector);
  }
  return entries === 0 ? bytes.length === 2 * HEAD_BYTES : sectors.size > (2 / 3) * entries;
}

/** What a failed download or checkout left in place of a file, and what to do about it. */
export function describeStandIn(bytes: Uint8Array): string | undefined {
  const head = headOf(bytes);
  return STAND_INS.find(([signature]) => signature.test(head))?.[1];
}
