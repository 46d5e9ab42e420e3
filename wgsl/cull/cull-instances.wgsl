// In: the scene's instances, in order. Out: each one's matrices for this view, and how many groups of clusters it
// needs tested: none if it is hidden or outside the frustum.

import load::{loadInstance, loadTransform};
import package::cull::frustum::{objectFrustum, touchesFrustum};
import package::cull::groups::GROUP_CLUSTERS;
import package::queue::queues::{QUEUE_GROUPS, reserve};
import package::shared::records::{LAYER_BLENDED, LAYER_OPAQUE};
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::view::{relativePosition, view};
import package::shared::visible::ViewInstance;

// Instance addresses.
var<storage> sceneOrder: array<u32>;
var<storage, read_write> instances: array<ViewInstance>;
var<storage, read_write> groupCounts: array<u32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let index = threadIndex(thread);
  if index >= view.instanceCount {
    return;
  }
  let instance = loadInstance(sceneOrder[index]);
  let transform = loadTransform(instance.transform);
  let offset = relativePosition(transform.cell, transform.fraction);
  let clipFromObject = view.clipFromRelative
    * mat4x4(vec4(transform.x, 0.0), vec4(transform.y, 0.0), vec4(transform.z, 0.0), vec4(offset, 1.0));
  if transform.hidden != 0u || !touchesFrustum(objectFrustum(clipFromObject), instance.sphere) {
    return;
  }

  // The inverse times the determinant, which exists even for an object scaled flat. Dividing by the largest
  // element first keeps these products in range.
  let reach = max(abs(transform.x), max(abs(transform.y), abs(transform.z)));
  let scale = 1.0 / max(reach.x, max(reach.y, reach.z));
  let axes = mat3x3(transform.x, transform.y, transform.z) * scale;
  let cofactors = mat3x3(cross(axes[1], axes[2]), cross(axes[2], axes[0]), cross(axes[0], axes[1]));
  let volume = dot(axes[0], cofactors[0]);
  let handedness = select(1, -1, volume < 0.0);
  let eye = select(vec4(-offset * scale, volume), vec4(-view.rayDirections[2], 0.0), view.orthographic != 0u);

  instances[index] = ViewInstance(
    clipFromObject,
    mat4x3(transform.x, transform.y, transform.z, offset),
    vec4(eye.xyz * cofactors, eye.w) * f32(handedness),
    sceneOrder[index],
    instance.material,
    instance.vertexFormat,
    select(instance.layer, LAYER_OPAQUE, instance.layer == LAYER_BLENDED && view.blendAsOpaque != 0u),
    handedness,
    instance.doubleSided,
  );
  let groups = (instance.clusterCount + GROUP_CLUSTERS - 1u) / GROUP_CLUSTERS;
  groupCounts[index] = groups;
  reserve(QUEUE_GROUPS, groups);
}
