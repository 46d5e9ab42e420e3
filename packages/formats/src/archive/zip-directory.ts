// fflate reads a zip only whole and from memory. A world's zip may be larger than memory, and a build needs a few
// hundred of a jar's 25,000 files, so the directory is read here. The offsets are those of PKWARE's APPNOTE.

import { AshlarError } from '@ashlar/core';
import { viewOf } from '../bytes/data-view.ts';
import { cutShort } from '../errors.ts';
import { readRange, sizeOf } from '../file-content.ts';
import { checkLimit } from '../limits.ts';
import type { FileContent } from '../source.ts';

export interface ZipEntry {
  readonly encrypted: boolean;
  readonly method: number;
  /** The CRC-32 of the unpacked bytes, signed. */
  readonly checksum: number;
  readonly packedSize: number;
  readonly size: number;
  /** Of the entry's local header, from the start of the file. */
  readonly offset: number;
}

const END = { signature: 0x06054b50, bytes: 22, longestComment: 0xffff };
const LOCATOR_64 = { signature: 0x07064b50, bytes: 20 };
const END_64 = { signature: 0x06064b50, bytes: 56 };
const HEADER = { signature: 0x02014b50, bytes: 46 };
const EXTRA_64 = 1;
/** In place of a value that is in the zip64 record. */
const TOO_WIDE = 0xffffffff;
/** Its upper half. `TextDecoder` does not know it. */
const CODE_PAGE_437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

export function damagedZip(cause?: unknown): AshlarError {
  return new AshlarError('bad-file', 'The zip is damaged. Download or zip it again.', { cause });
}

/** Every entry's name, as it is written, and where its bytes are. */
export async function readZipDirectory(zip: FileContent): Promise<[name: string, entry: ZipEntry][]> {
  try {
    const { start, length, shift } = await locateDirectory(zip);
    checkLimit('zipDirectoryBytes', length, 'The zip');
    return parseDirectory(await readRange(zip, start, start + length), shift);
  } catch (cause) {
    throw cause instanceof RangeError ? damagedZip(cause) : cause;
  }
}

/** `shift` is the length of whatever was put in front of the zip, which its offsets do not count. */
async function locateDirectory(zip: FileContent): Promise<{ start: number; length: number; shift: number }> {
  const tailStart = Math.max(0, sizeOf(zip) - END.bytes - END.longestComment - LOCATOR_64.bytes);
  const tail = viewOf(await readRange(zip, tailStart, sizeOf(zip)));
  let end = tail.byteLength - END.bytes;
  while (end >= 0 && tail.getUint32(end, true) !== END.signature) end--;
  if (end < 0) throw cutShort('its list of files is missing', 'The zip');

  const locator = end - LOCATOR_64.bytes;
  if (locator >= 0 && tail.getUint32(locator, true) === LOCATOR_64.signature) {
    const at = uint64(tail, locator + 8);
    const end64 = viewOf(await readRange(zip, at, at + END_64.bytes));
    if (end64.getUint32(0, true) !== END_64.signature) throw damagedZip();
    checkLimit('archiveEntries', uint64(end64, 32), 'The zip');
    return { start: uint64(end64, 48), length: uint64(end64, 40), shift: 0 };
  }
  const length = tail.getUint32(end + 12, true);
  const start = tailStart + end - length;
  const shift = start - tail.getUint32(end + 16, true);
  if (shift < 0) throw damagedZip();
  return { start, length, shift };
}

function parseDirectory(bytes: Uint8Array, shift: number): [string, ZipEntry][] {
  const view = viewOf(bytes);
  const utf8 = new TextDecoder();
  const entries: [string, ZipEntry][] = [];
  for (let at = 0; at < bytes.length; ) {
    if (view.getUint32(at, true) !== HEADER.signature) throw damagedZip();
    const extra = at + HEADER.bytes + view.getUint16(at + 28, true);
    const extraEnd = extra + view.getUint16(at + 30, true);
    const narrow = [24, 20, 42].map((field) => view.getUint32(at + field, true));
    const [size, packedSize, offset] = narrow.includes(TOO_WIDE) ? widen(narrow, view, extra, extraEnd) : narrow;
    const encrypted = (view.getUint16(at + 8, true) & 1) === 1;
    const [method, checksum] = [view.getUint16(at + 10, true), view.getInt32(at + 16, true)];
    const entry = { encrypted, method, checksum, packedSize, size, offset: offset + shift };
    entries.push([decodeName(bytes.subarray(at + HEADER.bytes, extra), utf8), entry]);
    checkLimit('archiveEntries', entries.length, 'The zip');
    at = extraEnd + view.getUint16(at + 32, true);
  }
  return entries;
}

/** Whatever an entry's flag says, since most tools write UTF-8 without setting it. Windows writes its DOS code page. */
function decodeName(bytes: Uint8Array, utf8: TextDecoder): string {
  const name = utf8.decode(bytes);
  if (!name.includes('\ufffd')) return name;
  return Array.from(bytes, (byte) => (byte < 0x80 ? String.fromCharCode(byte) : CODE_PAGE_437[byte - 0x80])).join('');
}

/** The zip64 extra field holds, in order, just those values that did not fit. */
function widen(narrow: readonly number[], view: DataView, start: number, end: number): number[] {
  let at = start;
  while (at < end && view.getUint16(at, true) !== EXTRA_64) at += 4 + view.getUint16(at + 2, true);
  if (at >= end) throw damagedZip();
  let taken = 0;
  return narrow.map((value) => (value === TOO_WIDE ? uint64(view, at + 4 + 8 * taken++) : value));
}

function uint64(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}
