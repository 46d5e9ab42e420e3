import { boxGeometry, Geometry, planeGeometry, VertexController } from '@ashlar/mesh';
import { clusterizerReady, clustersOf } from '@ashlar/mesh/internal';
import { assert, describe, expect, onTestFinished, test, vi } from 'vitest';

const POSITIONS = [0, 0, 0, 1, 0, 0, 0, 1, 0];
const NORMALS = [0, 0, 1, 0, 0, 1, 0, 0, 1];
const TANGENTS = [1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1];
const triangle = () => new Geometry({ positions: POSITIONS, normals: NORMALS, tangents: TANGENTS });
const failure = (code, words = '') => expect.objectContaining({ code, message: expect.stringContaining(words) });

/** Lifts the first vertex by 1 and leans its normal, unless it is given something else to do. */
class Lift extends VertexController {
  errors = [];
  constructor(methods = {}) {
    super();
    Object.assign(this, methods);
    this.failed.on((error) => this.errors.push(error));
  }
  apply() {
    this.destinationPositions[2] = this.sourcePositions[2] + 1;
    this.destinationNormals[0] = this.sourceNormals[0] + 0.25;
  }
}

function attached(methods = {}, mode = undefined, geometry = triangle()) {
  const controller = new Lift(methods);
  return { geometry, controller, accepted: geometry.setVertexController(controller, mode) };
}

test.for([
  [undefined, 1],
  ['preserve', 1],
  ['alter', 3],
])('in the mode %s, three applications add up to %d', ([mode, total]) => {
  const { geometry } = attached({}, mode);
  const changed = vi.fn();
  geometry.changed.on(changed);
  expect(geometry.bounds.max[2]).toBe(0);
  for (let turn = 0; turn < 3; turn++) geometry.applyVertexController();
  expect([...geometry.positions]).toEqual(POSITIONS.with(2, total));
  expect([...geometry.normals]).toEqual(NORMALS.with(0, total / 4));
  expect([geometry.bounds.max[2], changed.mock.calls.length]).toEqual([total, 3]);
});

test("the arrays are in the user's order, though the geometry has been clustered", async () => {
  await clusterizerReady();
  const [geometry, { positions, normals }] = [0, 1].map(() => planeGeometry({ segments: 30 }));
  clustersOf(geometry);
  const { controller } = attached({}, 'preserve', geometry);
  expect(controller).toMatchObject({ meshSize: 31 * 31, sourcePositions: positions, sourceNormals: normals });
  expect(controller).toMatchObject({ destinationPositions: positions, destinationNormals: normals });
});

test('a geometry with positions alone has empty normals and no tangents', () => {
  const { geometry, controller } = attached({}, 'alter', new Geometry({ positions: POSITIONS }));
  geometry.applyVertexController();
  expect([controller.sourceNormals.length, controller.tangents, controller.errors]).toEqual([0, undefined, []]);
  expect([geometry.positions[2], geometry.normals]).toEqual([1, undefined]);
});

test('arrays that another geometry shares are left alone', () => {
  const first = triangle();
  attached({}, 'alter', new Geometry(first)).geometry.applyVertexController();
  expect([[...first.positions], [...first.normals]]).toEqual([POSITIONS, NORMALS]);
});

test('tangents are read and written in place', () => {
  const { geometry } = attached({
    apply() {
      this.tangents[1] += 0.5;
    },
  });
  geometry.applyVertexController();
  geometry.applyVertexController();
  expect([...geometry.tangents]).toEqual(TANGENTS.with(1, 1));
});

test('updateMesh copies the destination, and refreshMeshData takes the geometry as the source', () => {
  const { geometry, controller } = attached();
  controller.destinationPositions[2] = 10;
  controller.updateMesh();
  expect([geometry.positions[2], controller.sourcePositions[2]]).toEqual([10, 0]);
  controller.refreshMeshData();
  geometry.applyVertexController();
  expect(geometry.positions[2]).toBe(11);
});

test('setup sees the arrays, cleanup follows removal or replacement, and the vertices stay', () => {
  const calls = [];
  const methods = (name) => ({
    setup() {
      return calls.push(`setup ${name} ${this.meshSize} ${this.getPolygonIDs(2)}`) > 0;
    },
    cleanup: () => calls.push(`cleanup ${name}`),
  });
  const { geometry, controller, accepted } = attached(methods('a'));
  attached(methods('b'), 'preserve', geometry).geometry.applyVertexController();
  geometry.removeVertexController();
  geometry.removeVertexController();
  expect(calls).toEqual(['setup a 3 0', 'cleanup a', 'setup b 3 0', 'cleanup b']);
  expect([accepted, geometry.positions[2], boxGeometry().setVertexController(controller)]).toEqual([true, 1, true]);
});

test("a subclass's own init, run and destroy get in nobody's way", () => {
  const own = vi.fn();
  const { geometry, accepted } = attached({ init: own, run: own, destroy: own });
  geometry.applyVertexController();
  geometry.removeVertexController();
  expect([accepted, geometry.positions[2], own.mock.calls]).toEqual([true, 1, []]);
});

test('setup can refuse the geometry', () => {
  const { geometry, accepted } = attached({ setup: () => false });
  expect(accepted).toBe(false);
  expect(() => geometry.applyVertexController()).toThrow(failure('no-controller'));
});

test('getPolygonIDs lists the triangles of a vertex, each once', () => {
  const fan = new Geometry({ positions: Array(15).fill(0), indices: [0, 1, 2, 0, 2, 3, 3, 3, 0] });
  const { controller } = attached({}, 'preserve', fan);
  expect([0, 1, 2, 3, 4].map((vertex) => controller.getPolygonIDs(vertex))).toEqual([
    [0, 1, 2],
    [0],
    [0, 1],
    [1, 2],
    [],
  ]);
  expect([controller.getPolygonIDs(0, 2), controller.getPolygonIDs(0, 0)]).toEqual([[0, 1], []]);
  expect(() => controller.getPolygonIDs(5)).toThrow(failure('bad-index', 'no vertex 5'));
  fan.removeVertexController();
  new Geometry({ positions: Array(18).fill(0) }).setVertexController(controller);
  expect(controller.getPolygonIDs(4)).toEqual([1]);
});

describe('a failure', () => {
  test.for([
    ['threw in apply(): snapped', (self) => self.tangents.fill(7) && assert.fail('snapped')],
    ['wrote NaN to the positions of vertex 1', (self) => self.destinationPositions.fill(Number.NaN, 4)],
    ['wrote Infinity to the normals of vertex 2', (self) => self.destinationNormals.fill(1 / 0, 8)],
    ['wrote NaN to the tangents of vertex 1', (self) => self.tangents.fill(Number.NaN, 7)],
    [
      'left 2 numbers in its positions, not 9',
      (self) => Object.assign(self, { destinationPositions: new Float32Array(2) }),
    ],
  ])('"%s" is reported once by name, changes nothing, and is recovered from', ([words, spoil]) => {
    const { geometry, controller } = attached({}, 'alter');
    const applyTwice = (apply) => {
      controller.apply = apply;
      geometry.applyVertexController();
      geometry.applyVertexController();
    };
    applyTwice(() => spoil(controller));
    expect(controller.errors).toEqual([failure('controller-failed', `"Lift" ${words}`)]);
    expect([geometry.positions, geometry.normals].map((values) => [...values])).toEqual([POSITIONS, NORMALS]);
    applyTwice(Lift.prototype.apply);
    expect([[...geometry.positions], [...geometry.tangents]]).toEqual([POSITIONS.with(2, 2), TANGENTS]);
    applyTwice(() => spoil(controller));
    expect(controller.errors).toHaveLength(2);
  });

  test('in setup refuses the geometry, each time, and one in cleanup still removes the controller', () => {
    const snap = () => assert.fail('snapped');
    const { controller, accepted } = attached({ setup: snap, cleanup: snap, name: 'rope' });
    const geometry = triangle();
    expect([accepted, geometry.setVertexController(controller)]).toEqual([false, false]);
    Object.assign(controller, { setup: () => true, apply: snap });
    geometry.setVertexController(controller);
    geometry.applyVertexController();
    geometry.removeVertexController();
    expect(controller.errors).toEqual(
      ['setup', 'setup', 'apply', 'cleanup'].map((name) => failure('controller-failed', `"rope" threw in ${name}()`)),
    );
    expect(() => controller.updateMesh()).toThrow(failure('no-geometry', '"rope"'));
  });

  test('goes to the console when nobody listens', () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => logged.mockRestore());
    const geometry = triangle();
    geometry.setVertexController(new (class Unfinished extends VertexController {})());
    geometry.applyVertexController();
    expect(logged.mock.calls).toEqual([[expect.stringContaining('"Unfinished" threw')]]);
  });

  test('is not found in a vertex that was broken before', () => {
    const { geometry, controller } = attached({}, 'alter', new Geometry({ positions: POSITIONS.with(4, Number.NaN) }));
    geometry.applyVertexController();
    expect([controller.errors, geometry.positions[2]]).toEqual([[], 1]);
  });
});

test('a bad mode or a controller in use is refused, and the geometry keeps its own', () => {
  const [{ geometry }, { controller }] = [attached(), attached()];
  expect(() => geometry.setVertexController(new Lift(), true)).toThrow(failure('bad-option', 'not true'));
  expect(() => geometry.setVertexController(controller)).toThrow(failure('controller-in-use', '"Lift"'));
  geometry.applyVertexController();
  expect(geometry.positions[2]).toBe(1);
});
