// How triangles are sorted for the rasterizer.

// How a surface covers what lies behind it.
const LAYER_OPAQUE = 0u;
const LAYER_MASKED = 1u;
const LAYER_BLENDED = 2u;
const LAYER_COUNT = 3u;

// What a cluster decodes its triangles from.
const SOURCE_MESH = 0u;
const SOURCE_QUADS = 1u;
const SOURCE_STROKES = 2u;

// A stream is one layer of one source, numbered source * LAYER_COUNT + layer. Each has its own queues, and kernels
// specialized for it.
const STREAM_COUNT = 9u;
