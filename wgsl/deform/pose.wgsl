// glTF's morph targets and skins.

import load::{INFLUENCE_WORDS, JOINT_WORDS, loadInfluence, loadJoint, loadMorph, MORPH_WORDS};
import package::records::deformation::Deformation;
import package::shared::heap::heapVec3f;

// In object space. What the geometry lacks is zero.
struct Vertex {
  position: vec3f,
  // The geometry's own number for it.
  index: u32,
  normal: vec3f,
  tangent: vec3f,
  uv: vec2f,
}

fn morphOffset(address: u32, index: u32, weight: f32) -> vec3f {
  return select(heapVec3f(address + index * 3u) * weight, vec3f(), address == 0u);
}

fn morphed(rest: Vertex, deformation: Deformation) -> Vertex {
  var vertex = rest;
  for (var index = 0u; index < deformation.morphCount; index++) {
    let morph = loadMorph(deformation.morphs + index * MORPH_WORDS);
    vertex.position += morphOffset(morph.positions, vertex.index, morph.weight);
    vertex.normal += morphOffset(morph.normals, vertex.index, morph.weight);
    vertex.tangent += morphOffset(morph.tangents, vertex.index, morph.weight);
  }
  return vertex;
}

fn skinned(vertex: Vertex, deformation: Deformation) -> Vertex {
  if deformation.influences == 0u {
    return vertex;
  }
  let influence = loadInfluence(deformation.influences + vertex.index * INFLUENCE_WORDS);
  let joints = deformation.joints + influence.joints * JOINT_WORDS;
  let matrix = loadJoint(joints.x).matrix * influence.weights.x + loadJoint(joints.y).matrix * influence.weights.y
    + loadJoint(joints.z).matrix * influence.weights.z + loadJoint(joints.w).matrix * influence.weights.w;
  let cofactors = mat3x3(cross(matrix[1], matrix[2]), cross(matrix[2], matrix[0]), cross(matrix[0], matrix[1]));
  return Vertex(
    matrix * vec4(vertex.position, 1.0),
    vertex.index,
    cofactors * vertex.normal * select(1.0, -1.0, dot(matrix[0], cofactors[0]) < 0.0),
    matrix * vec4(vertex.tangent, 0.0),
    vertex.uv,
  );
}
