import { decodeText } from '../bytes/text.ts';
import { badPly } from '../errors.ts';
import { quote } from '../wording.ts';

const MAX_HEADER_BYTES = 2 ** 20;
/** Unknown lines are passed over, so one that is only garbled must be caught, or its property would be lost. */
const CONTROL = /[^\P{Cc}\t]/u;

/** As `DataView` names them, under both of the names that the format has for each. */
const SCALARS = {
  char: 'Int8',
  int8: 'Int8',
  uchar: 'Uint8',
  uint8: 'Uint8',
  short: 'Int16',
  int16: 'Int16',
  ushort: 'Uint16',
  uint16: 'Uint16',
  int: 'Int32',
  int32: 'Int32',
  uint: 'Uint32',
  uint32: 'Uint32',
  float: 'Float32',
  float32: 'Float32',
  double: 'Float64',
  float64: 'Float64',
} as const;
const ENCODINGS = ['ascii', 'binary_little_endian', 'binary_big_endian'] as const;

export type Scalar = (typeof SCALARS)[keyof typeof SCALARS];

export interface Property {
  readonly name: string;
  readonly type: Scalar;
  /** Only for a list: the type of its length. */
  readonly lengthType?: Scalar;
}

export interface Element {
  readonly name: string;
  readonly count: number;
  readonly properties: Property[];
}

export interface Header {
  readonly encoding: (typeof ENCODINGS)[number];
  readonly elements: readonly Element[];
  /** The images that `comment TextureFile` lines name. */
  readonly textures: readonly string[];
  /** Where the data starts. */
  readonly end: number;
}

export function readHeader(bytes: Uint8Array): Header {
  // One character a byte, so that a place in the text is a place in the file.
  const head = new TextDecoder('latin1').decode(bytes.subarray(0, MAX_HEADER_BYTES));
  // Binary data may start with a line feed, so a carriage return takes one along only if the first line's did.
  const last = (
    /^[^\r\n]*\r\n/.test(head) ? /^[ \t]*end_header[ \t]*(\r?\n|$)/m : /^[ \t]*end_header[ \t]*([\r\n]|$)/m
  ).exec(head);
  if (!last) throw badPly('The header has no end_header line');
  let encoding: Header['encoding'] | undefined;
  const elements: Element[] = [];
  const textures: string[] = [];
  for (const line of decodeText(bytes.subarray(0, last.index)).text.split(/[\r\n]+/)) {
    if (CONTROL.test(line) && !/^\s*(comment|obj_info)/i.test(line)) throw badPly(`The line ${quote(line)} is damaged`);
    const [keyword, ...words] = line.trim().toLowerCase().split(/\s+/);
    const scalar = (word: string): Scalar => {
      if (Object.hasOwn(SCALARS, word)) return SCALARS[word as keyof typeof SCALARS];
      throw badPly(`The line ${quote(line)} has an unknown type`);
    };
    if (keyword === 'format') encoding = ENCODINGS.find((name) => name === words[0]);
    if (keyword === 'comment' && words[0] === 'texturefile') textures.push(line.trim().replace(/^\S+\s+\S+\s*/, ''));
    if (keyword === 'element') {
      if (!/^\d{1,15}$/.test(words[1])) throw badPly(`The line ${quote(line)} has no count`);
      elements.push({ name: words[0], count: Number(words[1]), properties: [] });
    }
    if (keyword === 'property') {
      if (elements.length === 0) throw badPly(`The line ${quote(line)} belongs to no element`);
      const [type, name] = words.slice(words[0] === 'list' ? 2 : 0);
      const lengthType = words[0] === 'list' ? scalar(words[1]) : undefined;
      elements[elements.length - 1].properties.push({ name, type: scalar(type), lengthType });
    }
  }
  if (!encoding) throw badPly(`The header's format is none of ${ENCODINGS.join(', ')}`);
  return { encoding, elements, textures, end: last.index + last[0].length };
}
