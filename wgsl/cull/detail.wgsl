// Chooses levels of detail. A cluster is drawn where its own error is small enough and its parent's is not. Clusters
// that were simplified together share an ErrorBound, so they all decide alike, and no crack opens between them.

import load::{LINEAGE_WORDS, loadErrorBound, loadLineage, loadRun, loadTier, RUN_WORDS, TIER_WORDS};
import package::cull::frustum::{Frustum, touchesFrustum};
import package::cull::groups::GROUP_CLUSTERS;
import package::records::hierarchy::Hierarchy;
import package::shared::view::view;
import package::shared::visible::ViewInstance;

// Below a root's parent's error, so that a root is never too fine.
const MOST_ERROR = 1e29;
// Tests of many clusters at once leave this much room, lest rounding drop one that its own test would keep.
const MARGIN = 1.01;

// An upper bound, which is exact unless the axes are sheared.
fn stretchOf(axes: mat3x3f) -> f32 {
  let products = transpose(axes) * axes;
  let sums = abs(products[0]) + abs(products[1]) + abs(products[2]);
  return sqrt(max(sums.x, max(sums.y, sums.z)));
}

// In object space, for two points at once: each is a sphere's nearest, or with a negative radius its farthest.
fn allowedErrors(instance: ViewInstance, a: vec4f, b: vec4f) -> vec2f {
  let centers = transpose(instance.relativeFromObject * mat2x4(vec4(a.xyz, 1.0), vec4(b.xyz, 1.0)));
  let distances = sqrt(centers[0] * centers[0] + centers[1] * centers[1] + centers[2] * centers[2]);
  let reach = max(distances - vec2(a.w, b.w) * instance.stretch, vec2(0.0));
  return min((view.tolerance.x * reach + view.tolerance.y) / max(instance.stretch, 1e-30), vec2(MOST_ERROR));
}

// How many clusters, from the coarsest, can be in the cut. A far instance stops after a tier or two.
fn clustersNeeded(instance: ViewInstance, hierarchy: Hierarchy) -> u32 {
  let allowed = allowedErrors(instance, hierarchy.sphere, hierarchy.sphere).x / MARGIN;
  var tier = hierarchy.tiers;
  while (instance.clusterCount > loadTier(tier).first) & (loadTier(tier).error > allowed) {
    tier += TIER_WORDS;
  }
  return loadTier(tier).first;
}

fn runMeetsCut(instance: ViewInstance, hierarchy: Hierarchy, first: u32, frustum: Frustum) -> bool {
  let run = loadRun(hierarchy.runs + first / GROUP_CLUSTERS * RUN_WORDS);
  let allowed = allowedErrors(instance, run.sphere, vec4(run.sphere.xyz, -run.sphere.w));
  return (run.errors.x <= allowed.y * MARGIN) & (run.errors.y * MARGIN > allowed.x) & touchesFrustum(frustum, run.sphere);
}

fn isInCut(instance: ViewInstance, hierarchy: Hierarchy, cluster: u32) -> bool {
  let lineage = loadLineage(hierarchy.lineages + cluster * LINEAGE_WORDS);
  let own = loadErrorBound(lineage.own);
  let parent = loadErrorBound(lineage.parent);
  let fine = vec2(own.error, parent.error) <= allowedErrors(instance, own.sphere, parent.sphere);
  return fine.x & !fine.y;
}
