// What culling leaves for one view, and the triangle ids that refer to it.

import package::records::cluster::CLUSTER_TRIANGLES;

// The threads that share a cluster in the small-triangle kernel.
const CLUSTER_LANES = 8u;

struct ViewInstance {
  clipFromObject: mat4x4f,
  relativeFromObject: mat4x3f,
  // The eye in object space, homogeneous: w is 0 for an orthographic view.
  eye: vec4f,
  // The Instance's origin. "Object space" has been moved by whole units, to keep this small near the eye.
  origin: vec3i,
  // The address of the Instance.
  instance: u32,
  // The address of a mesh's Material, or of the quads' templates.
  material: u32,
  vertexFormat: u32,
  source: u32,
  layer: u32,
  // 1, or -1 where the transform mirrors. Reversed in a view that draws back faces.
  handedness: i32,
  doubleSided: u32,
  receives: u32,
  // How many of its clusters, from the first, this view may need.
  clusterCount: u32,
  // The most by which its transform lengthens anything.
  stretch: f32,
}

fn axesOf(instance: ViewInstance) -> mat3x3f {
  return mat3x3(instance.relativeFromObject[0], instance.relativeFromObject[1], instance.relativeFromObject[2]);
}

// The transposed inverse times the determinant, which exists even for an object scaled flat.
fn cofactorsOf(axes: mat3x3f) -> mat3x3f {
  return mat3x3(cross(axes[1], axes[2]), cross(axes[2], axes[0]), cross(axes[0], axes[1]));
}

// Up to a positive scale. It is quicker to work out than to load.
fn worldFromNormal(instance: ViewInstance) -> mat3x3f {
  let axes = axesOf(instance) * (1.0 / instance.stretch);
  let cofactors = cofactorsOf(axes);
  return cofactors * select(1.0, -1.0, dot(axes[0], cofactors[0]) < 0.0);
}

// The list of these is in scene order.
struct VisibleCluster {
  // An index into the ViewInstances.
  instance: u32,
  // Its number among its instance's clusters.
  index: u32,
  batch: u32,
  triangleCount: u32,
  triangles: u32,
  positions: u32,
  attributes: u32,
  // 1 once it has been queued for the rasterizer.
  queued: u32,
}

// An id is 1 + slot * CLUSTER_TRIANGLES + triangle, where slot is the place in the list of visible clusters.
// So the later of two triangles has the larger id, whatever order threads ran in.
const NO_TRIANGLE = 0u;

fn triangleId(slot: u32, triangle: u32) -> u32 {
  return 1u + slot * CLUSTER_TRIANGLES + triangle;
}

fn slotOf(id: u32) -> u32 {
  return (id - 1u) >> countTrailingZeros(CLUSTER_TRIANGLES);
}

fn triangleOf(id: u32) -> u32 {
  return (id - 1u) & (CLUSTER_TRIANGLES - 1u);
}
