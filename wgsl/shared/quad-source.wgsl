// Decodes the clusters of packed quads: two triangles for each placed quad of quad-layout.wgsl.

import load::{loadQuadCorner, QUAD_CORNER_WORDS, QUAD_TEMPLATE_WORDS};
import package::records::quad::QuadCorner;
import package::shared::bulk::bulkWord;
import package::shared::quad_layout::{QUAD_AXIS_BITS, QUAD_FLIPPED, QUAD_LEVEL_SHIFT, QUAD_TEMPLATE_SHIFT, QUAD_WORDS};
import package::shared::visible::{ViewInstance, VisibleCluster};

struct QuadHalf {
  // The addresses of the placed quad and of its QuadTemplate.
  placed: u32,
  shape: u32,
  // Which of the four corners this triangle has.
  corners: vec3u,
  // Its block's corner in object space: whole numbers, so that neighbours agree on every corner that they share.
  block: vec3f,
}

fn quadHalf(instance: ViewInstance, cluster: VisibleCluster, triangle: u32) -> QuadHalf {
  let placed = cluster.triangles + (triangle >> 1u) * QUAD_WORDS;
  let word = bulkWord(placed);
  let block = vec3(word, word >> QUAD_AXIS_BITS, word >> (2u * QUAD_AXIS_BITS)) & vec3((1u << QUAD_AXIS_BITS) - 1u);
  let first = (triangle & 1u) * 2u + select(0u, 1u, (bulkWord(placed + 3u) & QUAD_FLIPPED) != 0u);
  return QuadHalf(
    placed,
    instance.material + (word >> QUAD_TEMPLATE_SHIFT) * (QUAD_TEMPLATE_WORDS + 4u * QUAD_CORNER_WORDS),
    (first + vec3(0u, 1u, 2u)) & vec3(3u),
    vec3f(instance.origin + vec3i(block << vec3(bulkWord(placed + 3u) >> QUAD_LEVEL_SHIFT))),
  );
}

// The quad's other triangle. What the two share is then loaded once.
fn otherHalf(half: QuadHalf) -> QuadHalf {
  return QuadHalf(half.placed, half.shape, vec3(half.corners.z, (half.corners.z + 1u) & 3u, half.corners.x), half.block);
}

fn quadCorner(half: QuadHalf, corner: u32) -> QuadCorner {
  return loadQuadCorner(half.shape + QUAD_TEMPLATE_WORDS + corner * QUAD_CORNER_WORDS);
}

fn quadPosition(half: QuadHalf, corner: u32) -> vec3f {
  return half.block + quadCorner(half, corner).position;
}

fn quadPositions(half: QuadHalf) -> mat3x3f {
  let corners = half.corners;
  return mat3x3(quadPosition(half, corners.x), quadPosition(half, corners.y), quadPosition(half, corners.z));
}
