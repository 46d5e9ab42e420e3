// What is placed in a scene. Each struct X in this folder is a record in the heap, with no padding: the build derives
// `load::loadX(address)` and `load::X_WORDS` from it.

// In a Transform's masks. Each higher bit is a projector's shadow.
const SUN_SHADOW_BIT = 1u;

// World from object. The translation is cell + fraction.
struct Transform {
  x: vec3f,
  hidden: u32,
  y: vec3f,
  z: vec3f,
  cell: vec3i,
  fraction: vec3f,
  // Masks, with a bit for each shadow.
  casts: u32,
  receives: u32,
}

// A run of clusters, drawn with one transform and one material.
struct Instance {
  // The address of its Sphere, which changes as a mesh is deformed.
  bounds: u32,
  // Added to every position and bound of a section of quads.
  origin: vec3i,
  transform: u32,
  clusters: u32,
  clusterCount: u32,
  // The address of its Hierarchy, or 0 if it has one level of detail.
  hierarchy: u32,
  // VERTEX_* bits.
  vertexFormat: u32,
  // The address of a mesh's Material, or of a word that holds the address of the quads' templates.
  material: u32,
  // The dispatch that shades it.
  batch: u32,
  source: u32,
  layer: u32,
  doubleSided: u32,
}

// It shines from its transform's origin, down -z.
struct Light {
  transform: u32,
  directional: u32,
  intensity: vec3f,
  inverseRange: f32,
  // A spot's falloff is cosine * coneScale + coneOffset.
  coneScale: f32,
  coneOffset: f32,
}
