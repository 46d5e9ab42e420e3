// Lines and points: meshes of two triangles each, whose corners lie on the line or the point, and are spread here to
// a width in pixels. A vertex's tangent is its line's direction, with the side to move to as the bitangent's sign; or
// the direction of its point's corner in the picture.

import load::loadMaterial;
import package::shared::heap::heap;
import package::shared::hit::unitOr;
import package::shared::mesh_source::{attributeAddresses, meshCorners, meshVertices, VERTEX_TANGENT};
import package::shared::packing::unpackDirection;
import package::shared::view::view;
import package::shared::visible::{ViewInstance, VisibleCluster};

// In the output's pixels.
const MAX_STROKE_WIDTH = 128.0;

fn spread(instance: ViewInstance, position: vec3f, tangent: u32) -> vec3f {
  let material = loadMaterial(instance.material);
  let direction = unpackDirection(tangent);
  let clip = instance.clipFromObject * vec4(position, 1.0);
  let step = instance.clipFromObject * vec4(direction, 0.0);
  // This is the same all along the line, even behind the eye.
  let along = unitOr(vec3((step.xy * clip.w - clip.xy * step.w) / view.pixelScale, 0.0), vec3f());
  let side = vec2(-along.y, along.x) * select(1.0, -1.0, (tangent & 1u) != 0u);
  let pixels = select(side, sign(direction.xy), material.points != 0u) * view.pixelScale * (0.5 * material.strokeWidth);

  let offset = (view.rayOrigins + view.rayDirections) * vec3(pixels * clip.w, 0.0);
  // Transposed, the matrix for normals is the inverse, up to this scale.
  return position + offset * instance.worldFromNormal / dot(instance.worldFromNormal[0], instance.relativeFromObject[0]);
}

fn strokeCorners(instance: ViewInstance, cluster: VisibleCluster, triangle: u32) -> mat3x3f {
  let vertices = meshVertices(cluster, triangle);
  let corners = meshCorners(cluster, vertices);
  let at = attributeAddresses(cluster, vertices, instance.vertexFormat, VERTEX_TANGENT);
  return mat3x3(spread(instance, corners[0], heap[at.x]), spread(instance, corners[1], heap[at.y]), spread(instance, corners[2], heap[at.z]));
}
