// What the two deformation kernels share.

import load::CLUSTER_INSETS_AT;
import package::shared::heap::heap;

// A list in the heap, an item a thread.
struct Work {
  list: u32,
  count: u32,
}

var<uniform> work: Work;

// For the host, which looks when it can.
struct DeformReport {
  // A box around the mesh.
  low: vec3f,
  high: vec3f,
  // One more than the number of a vertex for which the controller gave something that is not finite, or 0.
  fault: atomic<u32>,
}

var<storage, read_write> reports: array<DeformReport>;

fn storeVec3f(address: u32, value: vec3f) {
  heap[address] = bitcast<u32>(value.x);
  heap[address + 1u] = bitcast<u32>(value.y);
  heap[address + 2u] = bitcast<u32>(value.z);
}

// Writes the sphere around a box, as the first field of a Cluster or a Sphere, and returns it.
fn storeSphere(address: u32, low: vec3f, high: vec3f) -> vec4f {
  let center = (low + high) * 0.5;
  let radius = max(distance(center, low), distance(center, high)) * 1.00001;
  storeVec3f(address, center);
  heap[address + 3u] = bitcast<u32>(radius);
  return vec4(center, radius);
}

// Fits a Cluster's sphere and box to a box.
fn storeClusterBounds(address: u32, low: vec3f, high: vec3f) {
  let sphere = storeSphere(address, low, high);
  let reach = max(high - sphere.xyz, sphere.xyz - low) * 1.00001;
  let insets = vec3u(clamp(256.0 - 256.0 * reach / max(sphere.w, 1e-30), vec3(0.0), vec3(255.0)));
  heap[address + CLUSTER_INSETS_AT] = insets.x | (insets.y << 8u) | (insets.z << 16u);
}
