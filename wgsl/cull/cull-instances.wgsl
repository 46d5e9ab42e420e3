// In: the scene's instances, in order. Out: each one's matrices for this view, and how many groups of clusters it
// needs tested: none if it is hidden or outside the frustum.

import load::{loadHierarchy, loadInstance, loadSphere, loadTransform};
import package::cull::detail::{clustersNeeded, stretchOf};
import package::cull::frustum::{objectFrustum, touchesFrustum};
import package::cull::groups::GROUP_CLUSTERS;
import package::queue::queues::{QUEUE_GROUPS, reserve};
import package::records::scene::Instance;
import package::shared::heap::heap;
import package::shared::mesh_source::HAS_GRID_POSITIONS;
import package::shared::streams::{LAYER_BLENDED, LAYER_COUNT, LAYER_MASKED, LAYER_OPAQUE, SOURCE_QUADS};
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::view::{BLENDED_CASTING, BLENDED_KEPT, FACES_BACK, FACES_BOTH, relativePosition, view};
import package::shared::visible::{cofactorsOf, ViewInstance};

var<storage, read_write> instances: array<ViewInstance>;
var<storage, read_write> groupCounts: array<u32>;

// LAYER_COUNT if the view leaves it out.
fn layerInView(instance: Instance) -> u32 {
  let casting = select(LAYER_MASKED, LAYER_COUNT, instance.source == SOURCE_QUADS);
  let changed = select(LAYER_OPAQUE, casting, view.blended == BLENDED_CASTING);
  return select(changed, instance.layer, (instance.layer != LAYER_BLENDED) | (view.blended == BLENDED_KEPT));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let index = threadIndex(thread);
  if index >= view.instanceCount {
    return;
  }
  let address = heap[view.instanceList + index];
  let instance = loadInstance(address);
  let transform = loadTransform(instance.transform);
  // A block world may reach millions of units from its own origin. Unless it is turned or scaled, that origin can
  // move to the eye's cell, exactly and by the same amount for every section.
  let upright = all(transform.x == vec3(1.0, 0.0, 0.0)) & all(transform.y == vec3(0.0, 1.0, 0.0))
    & all(transform.z == vec3(0.0, 0.0, 1.0));
  let anchor = select(vec3(0), view.eyeCell - transform.cell, upright & (instance.source == SOURCE_QUADS));
  let origin = instance.origin - anchor;
  let offset = relativePosition(transform.cell + anchor, transform.fraction);
  let sphere = loadSphere(instance.bounds).sphere + vec4(vec3f(origin), 0.0);
  let clipFromObject = view.clipFromRelative
    * mat4x4(vec4(transform.x, 0.0), vec4(transform.y, 0.0), vec4(transform.z, 0.0), vec4(offset, 1.0));
  let layer = layerInView(instance);
  let wanted = (transform.hidden == 0u) & ((transform.casts & view.shadowBit) == view.shadowBit)
    & (layer != LAYER_COUNT)
    & (((view.streams >> (instance.source * LAYER_COUNT + layer)) & 1u) != 0u);
  if !wanted || !touchesFrustum(objectFrustum(clipFromObject, instance.source), sphere) {
    return;
  }

  // Dividing by the largest element first keeps the products in range.
  let reach = max(abs(transform.x), max(abs(transform.y), abs(transform.z)));
  let scale = 1.0 / max(reach.x, max(reach.y, reach.z));
  let axes = mat3x3(transform.x, transform.y, transform.z) * scale;
  let cofactors = cofactorsOf(axes);
  let volume = dot(axes[0], cofactors[0]);
  let handedness = select(1, -1, volume < 0.0);
  let eye = select(vec4(-offset * scale, volume), vec4(-view.rayDirections[2], 0.0), view.orthographic != 0u);

  var viewed = ViewInstance(
    clipFromObject,
    mat4x3(transform.x, transform.y, transform.z, offset),
    vec4(eye.xyz * cofactors, eye.w) * f32(handedness),
    origin,
    address,
    select(instance.material, heap[instance.material], instance.source == SOURCE_QUADS),
    instance.vertexFormat,
    instance.source,
    layer,
    select(handedness, -handedness, view.faces == FACES_BACK),
    instance.doubleSided | u32(view.faces == FACES_BOTH),
    transform.receives,
    instance.clusterCount,
    stretchOf(axes) / scale,
  );
  if HAS_GRID_POSITIONS && instance.hierarchy != 0u {
    viewed.clusterCount = clustersNeeded(viewed, loadHierarchy(instance.hierarchy));
  }
  instances[index] = viewed;
  let groups = (viewed.clusterCount + GROUP_CLUSTERS - 1u) / GROUP_CLUSTERS;
  groupCounts[index] = groups;
  reserve(QUEUE_GROUPS, groups);
}
