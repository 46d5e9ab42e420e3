import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Logger, NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS, EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import jpeg, { init as initJpeg } from '@jsquash/jpeg/encode.js';
import libwebp from '@jsquash/webp/codec/enc/webp_enc.js';
import { defaultOptions as webpDefaults } from '@jsquash/webp/meta.js';
import draco from 'draco3dgltf';
import { encode } from 'fast-png';
import { MeshoptEncoder } from 'meshoptimizer/encoder';

const { resolve } = createRequire(import.meta.url);
await initJpeg(await WebAssembly.compile(readFileSync(resolve('@jsquash/jpeg/codec/enc/mozjpeg_enc.wasm'))));
const webp = await libwebp({ wasmBinary: readFileSync(resolve('@jsquash/webp/codec/enc/webp_enc.wasm')) });
await MeshoptEncoder.ready;

export const io = new NodeIO()
  .setLogger(new Logger(Logger.Verbosity.SILENT))
  .registerExtensions(ALL_EXTENSIONS)
  .registerDependencies({
    'draco3d.encoder': await draco.createEncoderModule(),
    'draco3d.decoder': await draco.createDecoderModule(),
    'meshopt.encoder': MeshoptEncoder,
  });

/** Smooth ramps of an odd size. With `alpha`, the left column is transparent and yet has colour. */
export function ramps({ alpha = false } = {}) {
  const [width, height] = [37, 22];
  const data = new Uint8Array(4 * width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      data.set([20 + 4 * x, 30 + 5 * y, 200 - 2 * x, alpha ? 7 * x : 255], 4 * (y * width + x));
  }
  return { width, height, data };
}

export const encodePng = (pixels) => encode(pixels);
export const encodeJpeg = async (pixels, options = {}) =>
  new Uint8Array(await jpeg(pixels, { quality: 98, ...options }));
export const encodeWebp = ({ data, width, height }, options = { lossless: 1, exact: 1 }) =>
  webp.encode(data, width, height, { ...webpDefaults, ...options });

export async function compress(glb, method: 'draco' | 'meshopt') {
  const document = await io.readBinary(new Uint8Array(glb));
  document.createExtension(method === 'draco' ? KHRDracoMeshCompression : EXTMeshoptCompression).setRequired(true);
  return io.writeBinary(document);
}

/** A .glb's JSON and its binary chunk. */
export function unpack(glb) {
  const bytes = Buffer.from(glb);
  const end = 20 + bytes.readUint32LE(12);
  return { json: JSON.parse(bytes.toString('utf8', 20, end)), binary: bytes.subarray(end + 8) };
}
