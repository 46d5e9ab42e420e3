// Points that fill a disc evenly lie a golden angle apart, at radii that grow as the root of their number.

fn turnedByGoldenAngle(direction: vec2f) -> vec2f {
  const TURN = vec2(-0.7373689, 0.6754903);
  return direction * TURN.x + vec2(-direction.y, direction.x) * TURN.y;
}
