import { readModel } from '@ashlar/formats';

const COMPONENT_TYPES = {
  Int8Array: 5120,
  Uint8Array: 5121,
  Int16Array: 5122,
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
};
const SIZES = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };

export const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0];

/** Writes glTF by hand, so that a test can write what no exporter would. It starts as one triangle in one node. */
export class GltfBuilder {
  json = {
    asset: { version: '2.0' },
    accessors: [],
    bufferViews: [],
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
  };
  binary = Buffer.alloc(0);
  primitive;

  constructor(positions = TRIANGLE) {
    this.primitive = { attributes: { POSITION: this.accessor('VEC3', positions) } };
    this.json.meshes = [{ primitives: [this.primitive] }];
  }

  add(list, entry) {
    this.json[list] ??= [];
    return this.json[list].push(entry) - 1;
  }

  view(array, fields = {}) {
    const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
    const view = this.add('bufferViews', {
      buffer: 0,
      byteOffset: this.binary.length,
      byteLength: bytes.length,
      ...fields,
    });
    this.binary = Buffer.concat([this.binary, bytes, Buffer.alloc(-bytes.length & 3)]);
    return view;
  }

  accessor(type, values, fields = {}) {
    const array = Array.isArray(values) ? new Float32Array(values) : values;
    const componentType = COMPONENT_TYPES[array.constructor.name];
    return this.add('accessors', {
      bufferView: this.view(array),
      type,
      componentType,
      count: array.length / SIZES[type],
      ...fields,
    });
  }

  attribute(semantic, type, values, fields = {}) {
    this.primitive.attributes[semantic] = this.accessor(type, values, fields);
    return this;
  }

  indices(values) {
    this.primitive.indices = this.accessor('SCALAR', new Uint16Array(values));
    return this;
  }

  /** A texture reference to an image: embedded bytes, or a URI. */
  texture(image, fields = {}) {
    const source = this.add('images', typeof image === 'string' ? { uri: image } : { bufferView: this.view(image) });
    return { index: this.add('textures', { source, ...fields }) };
  }

  material(material) {
    this.primitive.material = this.add('materials', material);
    return this;
  }

  baseColor(image) {
    return this.material({ pbrMetallicRoughness: { baseColorTexture: this.texture(image) } });
  }

  edit(change) {
    change(this.json, this);
    return this;
  }

  text(uri = `data:application/octet-stream;base64,${this.binary.toString('base64')}`) {
    return JSON.stringify({ buffers: [{ uri, byteLength: this.binary.length }], ...this.json });
  }

  glb(padding = ' ') {
    return glbOf({ buffers: [{ byteLength: this.binary.length }], ...this.json }, this.binary, padding);
  }

  read(files = {}) {
    return read(this.glb(), files);
  }

  async part(files = {}) {
    return (await this.read(files)).nodes[0].parts[0];
  }
}

export function glbOf(json, binary, padding = ' ') {
  const words = (...values) => new Uint8Array(new Uint32Array(values).buffer);
  const unpadded = Buffer.from(JSON.stringify(json));
  const text = Buffer.concat([unpadded, Buffer.alloc(4 + (-unpadded.length & 3), padding)]);
  const header = [Buffer.from('glTF'), words(2, 28 + text.length + binary.length)];
  return Buffer.concat([
    ...header,
    words(text.length),
    Buffer.from('JSON'),
    text,
    words(binary.length),
    Buffer.from('BIN\0'),
    binary,
  ]);
}

export function read(content, files = {}) {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return readModel({ name: 'the-model', bytes, readResource: async (path) => files[path] });
}

/** A unit square in z = 0 that faces +z, with the image upright on it. */
export function square() {
  return new GltfBuilder([0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0])
    .attribute('NORMAL', 'VEC3', [0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1])
    .attribute('TEXCOORD_0', 'VEC2', [0, 1, 1, 1, 1, 0, 0, 0])
    .indices([0, 1, 2, 0, 2, 3]);
}
