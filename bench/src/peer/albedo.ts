import * as three from 'three';

/** Makes a glTF model show its base colour alone, as Ashlar's albedo view does, and leaves out lines, points and what is blended. */
export function toOpaqueAlbedo(model: three.Object3D): three.Object3D {
  model.traverse((object) => {
    // Unlike `visible`, layers do not hide an object's children.
    if (object instanceof three.Points || object instanceof three.Line) object.layers.disableAll();
    if (!(object instanceof three.Mesh)) return;
    const { color, opacity, map, vertexColors, side, alphaTest, transparent } = object.material;
    if (transparent) object.layers.disableAll();
    const kept = { color, opacity, map, vertexColors, side, alphaTest };
    object.material = new three.MeshBasicMaterial({ ...kept, toneMapped: false });
  });
  return model;
}
