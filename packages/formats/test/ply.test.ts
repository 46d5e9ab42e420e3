import { gzipSync } from 'node:zlib';
import { AshlarError } from '@ashlar/core';
import { readModel } from '@ashlar/formats';
import fc from 'fast-check';
import { encode } from 'fast-png';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { expect, test } from 'vitest';
import { assertValid, expectClose } from './support/model-checks.ts';

const SETTERS = {
  uchar: ['Uint8', 1],
  short: ['Int16', 2],
  int: ['Int32', 4],
  float: ['Float32', 4],
  double: ['Float64', 8],
};
const XYZ = ['float x', 'float y', 'float z'];
const INDICES = 'list uchar int vertex_indices';

/** `elements` has `[properties, rows]` by name; a list's value is an array. */
function ply(elements, encoding = 'ascii', comments = []) {
  const entries = Object.entries(elements);
  const declared = entries.flatMap(([name, [properties, rows]]) => [
    `element ${name} ${rows.length}`,
    ...properties.map((text) => `property ${text}`),
  ]);
  const header = ['ply', `format ${encoding} 1.0`, ...comments, ...declared, 'end_header', ''].join('\n');
  const number = (type, value) => {
    if (encoding === 'ascii') return Buffer.from(`${value} `);
    const view = new DataView(new ArrayBuffer(SETTERS[type][1]));
    view[`set${SETTERS[type][0]}`](0, value, encoding.includes('little'));
    return Buffer.from(view.buffer);
  };
  const body = entries.flatMap(([, [properties, rows]]) =>
    rows.flatMap((row) => [
      ...row.flatMap((value, at) => {
        const [type, lengthType, itemType] = properties[at].split(' ');
        return type === 'list'
          ? [number(lengthType, value.length), ...value.map((item) => number(itemType, item))]
          : number(type, value);
      }),
      Buffer.from(encoding === 'ascii' ? '\n' : ''),
    ]),
  );
  return Buffer.concat([Buffer.from(header), ...body]);
}

const CORNERS = [
  [0, 0, 0],
  [1.5, 0, 0],
  [1.5, 1, -2.5e-7],
  [0, 1, 0],
];
const SQUARE = {
  vertex: [
    [...XYZ, 'short confidence', 'uchar red', 'uchar green', 'uchar blue'],
    CORNERS.map((corner, at) => [...corner, -7, 255, 60 * at, 10]),
  ],
  camera: [['list uchar float matrix'], [[[1, 2, 3]]]],
  face: [['uchar flags', INDICES], [[1, [0, 1, 2, 3]]]],
};
const read = (bytes, readResource) => readModel({ name: 'scan.ply', bytes, readResource });
const geometryOf = async (bytes) => (await read(bytes)).nodes[0].parts[0].geometry;

test.for(['ascii', 'binary_little_endian', 'binary_big_endian'])('reads %s as three.js does', async (encoding) => {
  const bytes = ply(SQUARE, encoding);
  const { positions, indices, colors, normals } = await geometryOf(bytes);
  const { position, color } = new PLYLoader().parse(new Uint8Array(bytes).buffer).attributes;
  expect([...positions]).toEqual([...position.array]);
  expect([...indices]).toEqual([0, 1, 2, 0, 2, 3]);
  expectClose(
    colors.filter((_, at) => at % 4 < 3),
    [0, 1, 2, 3].flatMap((at) => [color.getX(at), color.getY(at), color.getZ(at)]),
    3e-3,
  );
  expectClose(normals.subarray(0, 3), [0, 0, 1]);
});

test.for([
  ['gzipped', (text) => gzipSync(text)],
  ['with CRLF and a byte-order mark', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['with carriage returns and tabs', (text) => Buffer.from(text.replaceAll('\n', '\r').replaceAll(' ', '\t'))],
  ['in UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['with decimal commas', (text) => Buffer.from(text.replaceAll('1.5', '1,5'))],
])('reads a file %s', async ([, save]) => {
  expect(await geometryOf(save(ply(SQUARE).toString()))).toEqual(await geometryOf(ply(SQUARE)));
});

test('shades a shape with sharp edges flat', async () => {
  const vertex = [
    XYZ,
    [
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
  ];
  const face = [[INDICES], [[[0, 2, 1]], [[0, 1, 3]], [[0, 3, 2]], [[1, 2, 3]]]];
  expect((await geometryOf(ply({ vertex, face }))).normals).toBeUndefined();
});

test('keeps the millimetres of a survey, as points, without those that are nowhere', async () => {
  const rows = [
    [500000.001, 2, 6000000.002],
    ['nan', 0, 0],
    [500001.003, 2, 6000000.004],
  ];
  const [{ position, points }] = (await read(ply({ vertex: [['double x', 'double y', 'double z'], rows] }))).nodes;
  expectClose(
    [...points[0].positions].map((value, at) => value + position[at % 3]),
    [...rows[0], ...rows[2]],
  );
});

test('gives each face its own UVs and texture', async () => {
  const face = [
    [INDICES, 'list uchar float texcoord', 'int texnumber'],
    [
      [[0, 1, 2], [0, 0, 1, 0, 1, 0.25], 1],
      [[0, 2, 3], [0, 0, 0, 0, 0, 0], 0],
    ],
  ];
  const bytes = ply({ vertex: [XYZ, CORNERS], face }, 'ascii', [
    'comment TextureFile gone.png',
    'comment TextureFile My wall.png',
  ]);
  const png = encode({ width: 1, height: 1, data: Uint8Array.of(1, 2, 3, 255) });
  const { nodes, warnings } = await read(bytes, (path) => (path === 'My wall.png' ? png : undefined));
  const [wall, bare] = nodes[0].parts;
  expect([...wall.geometry.uvs]).toEqual([0, 1, 1, 1, 1, 0.75]);
  expect([[...wall.material.baseColorMap.image.data], bare.material.baseColorMap]).toEqual([[1, 2, 3, 255], undefined]);
  expect(warnings).toEqual([expect.stringContaining('gone.png')]);
});

test.for([
  ['element vertex 4', 'element vertex 4000000000', 'cut-file', /ends before/],
  ['4 0 1 2 3', '4 0 1 2 9', 'bad-file', /Face 0 names vertex 9, of 4/],
  ['1.5', 'one', 'bad-file', /"one" on line 18 is not a number/],
  ['1.5', '-', 'bad-file', /"-" on line 18 is not a number/],
  ['\n1.5', '\r\n\rx', 'bad-file', /"x" on line 19 is not a number/],
  ['float x', 'half x', 'bad-file', /unknown type/],
  ['vertex_indices', 'vertex_indices\0', 'bad-file', /line .*vertex_indices.* is damaged/],
  ['end_header', '', 'bad-file', /no end_header/],
])('refuses %s turned into %s', async ([from, to, code, message]) => {
  const bytes = Buffer.from(ply(SQUARE).toString().replace(from, to));
  await expect(read(bytes)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
});

test("a face with no UVs does not take the next one's", async () => {
  const rows = [
    [[0, 1, 2], []],
    [
      [0, 2, 3],
      [0.5, 0, 0.5, 0, 0.5, 0],
    ],
  ];
  const { uvs } = await geometryOf(
    ply({ vertex: [XYZ, CORNERS], face: [[INDICES, 'list uchar float texcoord'], rows] }),
  );
  expect([...uvs.filter((_, at) => at % 2 === 0)]).toEqual([0, 0, 0, 0.5, 0.5, 0.5]);
});

test('numbers that the header does not list are not passed over in silence', async () => {
  const text = ply({ vertex: [[...XYZ, 'float intensity'], CORNERS.map((corner) => [...corner, 9])] }).toString();
  const readEdited = (from, to) => read(Buffer.from(text.replace(from, to)));
  await expect(readEdited('property float intensity\n', '')).rejects.toThrow('Line 8 has more numbers');
  expect((await readEdited('vertex 4', 'vertex 3')).warnings).toEqual([expect.stringContaining('more rows')]);
  expect(await readEdited(/9 \n/g, '9 ')).toEqual(await read(Buffer.from(text)));
});

test('faces that cannot be drawn are warned of', async () => {
  const { warnings } = await read(Buffer.from(ply(SQUARE).toString().replace('vertex_indices', 'corners')));
  expect(warnings).toEqual([expect.stringContaining('Only points')]);
});

test('a damaged file gives a valid model or a clear error', async () => {
  const files = ['ascii', 'binary_little_endian'].map((encoding) => ply(SQUARE, encoding));
  const change = fc.tuple(fc.nat(999), fc.constantFrom(0, 10, 32, 45, 48, 57, 127, 255));
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...files),
      fc.array(change, { minLength: 1, maxLength: 3 }),
      async (file, changes) => {
        const bytes = Uint8Array.from(file);
        for (const [at, value] of changes) bytes[bytes.length - 1 - (at % bytes.length)] = value;
        await read(bytes).then(assertValid, (error) => expect(error).toBeInstanceOf(AshlarError));
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});
