import { type MaterialData, Object3D } from '@ashlar/core';
import { boxGeometry, Geometry, sphereGeometry } from '@ashlar/mesh';
import { Material, Mesh } from '@ashlar/renderer';

const STONE_COLORS = ['#cdb996', '#c0aa85', '#d8c7a8', '#b5a07e', '#c8b08a'];
const WALL = { radius: 4, stonesPerCourse: 30, courses: 10, stoneHeight: 0.4, thickness: 0.55 };
const FLOOR = { radius: 5.2, tile: 0.8, thickness: 0.3 };
/** The gap between neighbouring stones. */
const JOINT = 0.035;

/** What the viewer shows until it is given a file: a ruined round tower of dressed stone, with spheres inside. */
export function createBuiltInScene(): Object3D {
  return new Object3D().add(...floorTiles(), ...wallStones(), ...spheres());
}

function floorTiles(): Mesh[] {
  const { radius, tile, thickness } = FLOOR;
  const slab = new Geometry(boxGeometry({ width: tile - JOINT, height: thickness, depth: tile - JOINT }));
  const slates = ['#6d737c', '#5f656e', '#787d85'].map((baseColor) => new Material({ baseColor, roughness: 0.7 }));
  const reach = Math.floor(radius / tile);
  const tiles: Mesh[] = [];
  for (let row = -reach; row <= reach; row++) {
    for (let column = -reach; column <= reach; column++) {
      if (Math.hypot(row, column) * tile > radius) continue;
      const mesh = new Mesh(slab, scatter(slates, tiles.length));
      tiles.push(place(mesh, `Tile ${column}, ${row}`, column * tile, -thickness / 2, row * tile));
    }
  }
  return tiles;
}

function wallStones(): Mesh[] {
  const { radius, stonesPerCourse, courses, stoneHeight, thickness } = WALL;
  const width = (2 * Math.PI * radius) / stonesPerCourse - JOINT;
  const block = new Geometry(boxGeometry({ width, height: stoneHeight - JOINT, depth: thickness }));
  const sandstones = STONE_COLORS.map((baseColor) => new Material({ baseColor, roughness: 0.9 }));
  const stones: Mesh[] = [];
  for (let course = 0; course < courses; course++) {
    for (let index = 0; index < stonesPerCourse; index++) {
      const angle = (2 * Math.PI * (index + (course % 2) / 2)) / stonesPerCourse;
      // The wall has fallen toward the side from which it is first seen.
      const standing = courses * Math.sin((angle - Math.PI / 6) / 2) ** 2;
      if (course > standing - 0.6) continue;
      const mesh = new Mesh(block, scatter(sandstones, stones.length));
      mesh.rotation.y = angle;
      const [x, y, z] = [radius * Math.sin(angle), (course + 0.5) * stoneHeight, radius * Math.cos(angle)];
      stones.push(place(mesh, `Stone ${index + 1} of course ${course + 1}`, x, y, z));
    }
  }
  return stones;
}

function spheres(): Mesh[] {
  const ball = new Geometry(sphereGeometry({ radius: 1, segments: 96 }));
  const sphere = (name: string, radius: number, x: number, z: number, material: MaterialData): Mesh => {
    const mesh = new Mesh(ball, new Material(material));
    mesh.scale.setScalar(radius);
    return place(mesh, name, x, radius, z);
  };
  return [
    sphere('Gold sphere', 1.25, -0.2, -0.4, { baseColor: '#ffcf70', metallic: 1, roughness: 0.3 }),
    sphere('Lacquer sphere', 0.65, -0.9, 2, { baseColor: '#b8322a', roughness: 0.25 }),
    sphere('Jade sphere', 0.55, 2.1, 0.3, { baseColor: '#2f8f78', roughness: 0.4 }),
    sphere('Steel sphere', 0.38, 1.3, 2.3, { baseColor: '#dfe3e8', metallic: 1, roughness: 0.2 }),
  ];
}

function place(mesh: Mesh, name: string, x: number, y: number, z: number): Mesh {
  mesh.name = name;
  mesh.position.set(x, y, z);
  return mesh;
}

/** A choice that looks random and is the same on every run. */
function scatter<Choice>(choices: readonly Choice[], index: number): Choice {
  return choices[Math.floor(Math.abs(Math.sin(index + 1) * 1e4)) % choices.length];
}
