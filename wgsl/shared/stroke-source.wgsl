// Lines and points: meshes of two triangles each, whose corners lie on the line or the point, and are spread here to
// a width in pixels. A vertex's tangent is its line's direction, with the side to move to as the bitangent's sign; or
// the direction of its point's corner in the picture.

import load::loadMaterial;
import package::shared::bulk::bulkWord;
import package::shared::hit::unitOr;
import package::shared::mesh_source::{attributeAddresses, meshCorners, meshVertices, VERTEX_TANGENT};
import package::shared::packing::unpackDirection;
import package::shared::view::view;
import package::shared::visible::{ViewInstance, VisibleCluster, worldFromNormal};

// In the output's pixels.
const MAX_STROKE_WIDTH = 128.0;

fn spread(instance: ViewInstance, position: vec3f, tangent: u32) -> vec3f {
  let material = loadMaterial(instance.material);
  let direction = unpackDirection(tangent);
  let clip = instance.clipFromObject * vec4(position, 1.0);
  let step = instance.clipFromObject * vec4(direction, 0.0);
  // This is the same all along the line.
  let along = unitOr(vec3((step.xy * clip.w - clip.xy * step.w) / view.pixelScale, 0.0), vec3f());
  let side = vec2(-along.y, along.x) * select(1.0, -1.0, (tangent & 1u) != 0u);
  let pixels = select(side, sign(direction.xy), material.points != 0u) * view.pixelScale * (0.5 * material.strokeWidth);

  let offset = (view.rayOrigins + view.rayDirections) * vec3(pixels * clip.w, 0.0);
  // Transposed, the matrix for normals is the inverse, up to this scale.
  let normals = worldFromNormal(instance);
  return position + offset * normals / dot(normals[0], instance.relativeFromObject[0]);
}

// Behind the eye a line's two edges have crossed, and no two triangles make that shape. So an end that lies before the
// near plane is first moved up to it.
fn upToNearPlane(clipFromObject: mat4x4f, corners: mat3x3f) -> mat3x3f {
  let nearPlane = vec4(0.0, 0.0, -1.0, 1.0) * clipFromObject;
  let beyond = nearPlane.xyz * corners + nearPlane.w;
  let most = max(beyond.x, max(beyond.y, beyond.z));
  let far = select(select(corners[2], corners[1], beyond.y == most), corners[0], beyond.x == most);
  let cut = (beyond < vec3f()) & vec3(most > 0.0);
  let share = most / (most - beyond);
  return mat3x3(
    select(corners[0], mix(far, corners[0], share.x), cut.x),
    select(corners[1], mix(far, corners[1], share.y), cut.y),
    select(corners[2], mix(far, corners[2], share.z), cut.z),
  );
}

fn strokeCorners(instance: ViewInstance, cluster: VisibleCluster, triangle: u32) -> mat3x3f {
  let vertices = meshVertices(cluster, triangle);
  let corners = upToNearPlane(instance.clipFromObject, meshCorners(cluster, vertices, instance.vertexFormat));
  let at = attributeAddresses(cluster, vertices, instance.vertexFormat, VERTEX_TANGENT);
  return mat3x3(
    spread(instance, corners[0], bulkWord(at.x)),
    spread(instance, corners[1], bulkWord(at.y)),
    spread(instance, corners[2], bulkWord(at.z)),
  );
}
