import type { Shot } from './shot.ts';

/** The default sun stands behind the camera, where a contender could leave its shadows out and still agree. */
const SIDE_LIGHT = [-0.75, 0.6, 0.3];

/** The shot under a sun that casts through a 2048 map with 3x3 PCF, and circles against the camera's orbit. */
export function withSunShadow(shot: Shot, degreesPerFrame: number): Shot {
  const { sun } = shot.scene;
  sun.castShadow = true;
  Object.assign(sun.shadow, { mapSize: 2048, filterSize: 1 });
  const [x, y, z] = SIDE_LIGHT;
  sun.direction.set(x, y, z);
  return {
    ...shot,
    pose(frame) {
      shot.pose(frame);
      const angle = Math.atan2(x, z) - (frame * degreesPerFrame * Math.PI) / 180;
      sun.direction.set(Math.hypot(x, z) * Math.sin(angle), y, Math.hypot(x, z) * Math.cos(angle));
    },
  };
}
