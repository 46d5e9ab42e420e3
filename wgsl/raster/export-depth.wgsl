// In: the depth buffer. Out: a depth texture, which only a render pipeline can write.

struct Rows {
  stride: u32,
}

var<uniform> rows: Rows;
var<storage> depths: array<f32>;

@vertex
fn vertex(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4f {
  return vec4(select(-1.0, 3.0, corner == 1u), select(-1.0, 3.0, corner == 2u), 0.0, 1.0);
}

@fragment
fn fragment(@builtin(position) position: vec4f) -> @builtin(frag_depth) f32 {
  return depths[u32(position.y) * rows.stride + u32(position.x)];
}
