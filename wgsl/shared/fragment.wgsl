// One pixel of one blended triangle.

// Links are a fragment's index plus one, so that a cleared buffer holds empty lists.
const NO_FRAGMENT = 0u;

struct Fragment {
  pixel: u32,
  depth: i32,
  id: u32,
  // The next of the same pixel.
  next: u32,
  // A packed Shade, once it is shaded.
  shade: vec2u,
}

// What a surface sends to the eye, before tone mapping.
struct Shade {
  radiance: vec3f,
  alpha: f32,
  // Shown as it is, with no tone mapping.
  unlit: bool,
}

// Three half floats, 15 bits of alpha and a flag.
fn packShade(shade: Shade) -> vec2u {
  let radiance = min(shade.radiance, vec3(65000.0));
  let alpha = u32(i32(saturate(shade.alpha) * 32766.0 + 0.5)) | select(0u, 0x8000u, shade.unlit);
  return vec2(pack2x16float(radiance.rg), pack2x16float(vec2(radiance.b, 0.0)) | (alpha << 16u));
}

fn unpackShade(words: vec2u) -> Shade {
  let radiance = vec3(unpack2x16float(words.x), unpack2x16float(words.y & 0xffffu).x);
  return Shade(radiance, f32(i32((words.y >> 16u) & 0x7fffu)) / 32766.0, i32(words.y) < 0);
}
