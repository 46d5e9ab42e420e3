// The outer shape of a baked file. docs/baked-format.md describes all of it.
//
//   bytes 0-7    "ASHLAR\r\n"
//   8-11         the version; this and the rest are little-endian
//   12-15        the CRC-32 of all that follows it
//   16-19        the length of the JSON
//   20-23        the length of the data, which follows the JSON

import { AshlarError } from '@ashlar/core';
import CRC32 from 'crc-32';
import { viewOf } from '../bytes/data-view.ts';
import { cutShortOf } from '../errors.ts';
import { checkLimit } from '../limits.ts';
import { demand, Flaw } from './flaw.ts';

const MAGIC = new TextEncoder().encode('ASHLAR\r\n');
const VERSION = 1;
const [VERSION_AT, CRC_AT, JSON_LENGTH_AT, DATA_LENGTH_AT, HEADER_BYTES] = [8, 12, 16, 20, 24];

export function packContainer(json: unknown, pieces: readonly Uint8Array[]): Uint8Array {
  const text = new TextEncoder().encode(JSON.stringify(json));
  const dataLength = pieces.reduce((sum, { length }) => sum + length, 0);
  checkLimit('textBytes', text.length, 'The baked model');
  checkLimit('fileBytes', HEADER_BYTES + text.length + dataLength, 'The baked model');
  const bytes = new Uint8Array(HEADER_BYTES + text.length + dataLength);
  bytes.set(MAGIC);
  let at = HEADER_BYTES;
  for (const piece of [text, ...pieces]) {
    bytes.set(piece, at);
    at += piece.length;
  }
  const header = viewOf(bytes);
  header.setUint32(VERSION_AT, VERSION, true);
  header.setUint32(JSON_LENGTH_AT, text.length, true);
  header.setUint32(DATA_LENGTH_AT, dataLength, true);
  header.setInt32(CRC_AT, CRC32.buf(bytes.subarray(JSON_LENGTH_AT)), true);
  return bytes;
}

export function openContainer(bytes: Uint8Array): { json: unknown; data: Uint8Array } {
  if (bytes.length < HEADER_BYTES) throw cutShortOf(bytes.length, HEADER_BYTES);
  demand(
    MAGIC.every((byte, at) => bytes[at] === byte),
    'Its first bytes have been changed, as a transfer in text mode does',
  );
  const header = viewOf(bytes);
  const version = header.getUint32(VERSION_AT, true);
  if (version !== VERSION) {
    const advice = 'Update Ashlar, or bake the model again.';
    throw new AshlarError(
      'unsupported-version',
      `This baked file has version ${version}, and only version ${VERSION} can be read. ${advice}`,
    );
  }
  const jsonEnd = HEADER_BYTES + header.getUint32(JSON_LENGTH_AT, true);
  const end = jsonEnd + header.getUint32(DATA_LENGTH_AT, true);
  if (bytes.length < end) throw cutShortOf(bytes.length, end);
  demand(CRC32.buf(bytes.subarray(JSON_LENGTH_AT, end)) === header.getInt32(CRC_AT, true), 'Its checksum is wrong');
  checkLimit('textBytes', jsonEnd - HEADER_BYTES);
  try {
    return {
      json: JSON.parse(new TextDecoder().decode(bytes.subarray(HEADER_BYTES, jsonEnd))),
      data: bytes.subarray(jsonEnd, end),
    };
  } catch (cause) {
    throw new Flaw('Its description is not JSON', { cause });
  }
}
