// A light sees another level of detail than the camera does. Where the camera's lies beneath the light's, a mesh would
// shadow itself.

import package::shared::hit::Hit;
import package::shared::mesh_source::HAS_GRID_POSITIONS;
import package::shared::view::view;

// The share of a level's error that is allowed for as a change of shape.
const SHAPE_ERROR = 0.75;

// The point at which a surface looks up its shadows.
fn liftedHit(hit: Hit) -> Hit {
  var lifted = hit;
  if HAS_GRID_POSITIONS {
    lifted.position += hit.normal * (SHAPE_ERROR * (view.tolerance.x * length(hit.position) + view.tolerance.y));
  }
  return lifted;
}
