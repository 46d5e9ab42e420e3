// Sums of light.

fn luminanceOf(color: vec3f) -> f32 {
  return dot(color, vec3(0.2126, 0.7152, 0.0722));
}

// Within the range of a half float, with NaN as 0, so that one bad pixel cannot spread through a blur.
fn finiteLight(color: vec3f) -> vec3f {
  // Compilers may assume that no float is NaN, so this compares bits. Those of negative numbers are higher still.
  const INFINITY_BITS = vec3(0x7f800000u);
  const LARGEST_BITS = vec3(0x477fe000u);
  let bits = bitcast<vec3u>(color);
  return bitcast<vec3f>(select(min(bits, LARGEST_BITS), vec3u(), bits > INFINITY_BITS));
}

// Colours must be premultiplied to be averaged, or what is transparent would tint its neighbours.
fn premultiplied(color: vec4f) -> vec4f {
  return vec4(finiteLight(color.rgb), 1.0) * saturate(color.a);
}

fn straightened(color: vec4f) -> vec4f {
  return vec4(color.rgb / max(color.a, 1e-9), color.a);
}
