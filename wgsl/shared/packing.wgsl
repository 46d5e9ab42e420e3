// Vertex attributes in few words.

// Stands for a normal or tangent of no length.
const NO_DIRECTION = 0x80008000u;

// Octahedral, two snorm16.
fn unpackDirection(word: u32) -> vec3f {
  let folded = vec2f(vec2(i32(word << 16u) >> 16u, i32(word) >> 16u)) * (1.0 / 32767.0);
  let z = 1.0 - abs(folded.x) - abs(folded.y);
  let fold = select(0.0, -z, z < 0.0);
  let direction = vec3(folded + select(vec2(fold), vec2(-fold), folded >= vec2(0.0)), z);
  return direction * select(inverseSqrt(dot(direction, direction)), 0.0, word == NO_DIRECTION);
}

// Linear RGBA, four unorm16.
fn unpackColor(words: vec2u) -> vec4f {
  return vec4f(vec4i(vec4(words.x & 0xffffu, words.x >> 16u, words.y & 0xffffu, words.y >> 16u))) * (1.0 / 65535.0);
}

fn packDirection(direction: vec3f) -> u32 {
  let size = abs(direction.x) + abs(direction.y) + abs(direction.z);
  let flat = direction.xy / size;
  let folded = (1.0 - abs(flat.yx)) * select(vec2(1.0), vec2(-1.0), flat < vec2(0.0));
  return select(NO_DIRECTION, pack2x16snorm(select(folded, flat, direction.z >= 0.0)), size > 0.0);
}
