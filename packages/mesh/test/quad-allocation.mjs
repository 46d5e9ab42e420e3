// Prints the bytes that each way of emitting allocates per quad, once the engine has optimized it and the builder has grown.
import { BAKE_LOCK_UV, DIRECTIONS, MeshBuilder, SpriteAtlas } from '@ashlar/mesh';

const QUADS = 20_000;
const builder = new MeshBuilder();
const { emitter } = builder;
const [sprite] = new SpriteAtlas().sprites;
const vanilla = new Int32Array(32);
const retag = (quad) => quad.tag(quad.tag() + 1).lightFace() !== null;

function emitOne(index) {
  emitter.pushTransform(retag).square(DIRECTIONS[index % 6], 0.125, 0.25, 0.75, 0.875, 0.5);
  emitter
    .pos(0, 0.5, 0.25, index)
    .normal(1, 0.6, 0.8, 0)
    .uvUnitSquare()
    .spriteBake(sprite, BAKE_LOCK_UV | (index & 3));
  emitter.color(0xff102030, 0xff405060, -1, index).lightmap(2, 0xf000f0).cullFace('up').renderLayer('cutout');
  emitter.emissive(true).diffuseShade(false).ambientOcclusion(false).glint('special').shadeMode('vanilla');
  emitter.tintIndex(1).fromVanilla(emitter.toVanilla(vanilla)).emit().popTransform();
}

function emitting() {
  for (let index = 0; index < QUADS; index++) emitOne(index);
}

function bytesPerQuad(run) {
  let bytes = 0;
  for (let round = 0; round < 4; round++) {
    builder.build();
    // A full collection would discard optimized code. Two, since the last mesh's buffer may outlive the first.
    globalThis.gc({ type: 'minor' });
    globalThis.gc({ type: 'minor' });
    const before = process.memoryUsage();
    run();
    const after = process.memoryUsage();
    bytes = after.heapUsed - before.heapUsed + after.arrayBuffers - before.arrayBuffers;
  }
  return bytes / QUADS;
}

emitting();
const mesh = builder.build();
const results = {
  emitting: bytesPerQuad(emitting),
  copying: bytesPerQuad(() => mesh.outputTo(emitter)),
  // One short-lived array a quad, which the measurement must notice.
  control: bytesPerQuad(() =>
    mesh.forEach((quad) => {
      globalThis.position = quad.copyPos(0);
    }),
  ),
};
console.log(JSON.stringify(results));
