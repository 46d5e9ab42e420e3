import { Object3D } from '@ashlar/core';
import { describe, expect, test } from 'vitest';
import { expectClose, transform } from './geometry.ts';

const named = (...names: string[]) => names.map((name) => Object.assign(new Object3D(), { name }));
const namesOf = (objects: Object3D[]) => objects.map(({ name }) => name);

function listen(object: Object3D) {
  const heard: string[] = [];
  object.changed.on(({ name }, change) => heard.push(`${name} ${change}`));
  return heard;
}

describe('children', () => {
  test('a child has one parent, the one that added it last', () => {
    const [left, right, a, b] = named('left', 'right', 'a', 'b');
    left.add(a, b);
    right.add(a);
    left.remove(a);
    expect([namesOf(left.children), namesOf(right.children), a.parent?.name]).toEqual([['b'], ['a'], 'right']);
    right.remove(a);
    expect([right.children, a.parent]).toEqual([[], undefined]);
  });

  test('they can be removed while the list is walked', () => {
    const root = new Object3D().add(...named('a', 'b', 'c'));
    for (const child of root.children) root.remove(child);
    expect(root.children).toEqual([]);
  });

  test('a cycle or a stranger is refused, and the tree stays as it was', () => {
    const [root, branch, leaf] = named('root', 'branch', 'leaf');
    root.add(branch.add(leaf));
    for (const ancestor of [leaf, branch, root]) {
      expect(() => leaf.add(ancestor)).toThrow(expect.objectContaining({ code: 'object-cycle' }));
    }
    expect(() => root.add(undefined)).toThrow(expect.objectContaining({ code: 'bad-object' }));
    expect([root, branch, leaf].map(({ parent }) => parent?.name)).toEqual([undefined, 'root', 'branch']);
  });

  test('traverse() goes depth first, in the order of adding', () => {
    const [root, a, a1, a2, b] = named('root', 'a', 'a1', 'a2', 'b');
    const visited: Object3D[] = [];
    root.add(a.add(a1, a2), b).traverse((object) => visited.push(object));
    expect(namesOf(visited)).toEqual(['root', 'a', 'a1', 'a2', 'b']);
  });

  test('a tree deeper than the call stack is walked and composed', () => {
    const leaf = new Object3D();
    let root = leaf;
    for (let depth = 0; depth < 20_000; depth++) {
      root = new Object3D().add(root);
      root.position.x = 1;
    }
    let count = 0;
    root.traverse(() => count++);
    expect([count, leaf.getWorldMatrix()[12]]).toEqual([20_001, 20_000]);
  });
});

describe('the world matrix', () => {
  test('scales, turns and moves, the child before its parent', () => {
    const [parent, child] = named('parent', 'child');
    parent.add(child).position.set(10, 0, 0);
    parent.rotation.z = Math.PI / 2;
    parent.scale.set(2, 3, 1);
    child.position.set(1, 0, 5);
    child.scale.setScalar(-1);
    expectClose(transform(child.getWorldMatrix(), [3, 1, 1]), [13, -4, 4]);
  });

  test('keeps a micrometre 29,000 km out', () => {
    const [parent, child] = named('parent', 'child');
    parent.add(child).position.x = 29e6;
    child.position.x = 1e-6;
    expect(child.getWorldMatrix()[12]).toBe(29e6 + 1e-6);
  });
});

describe('changed', () => {
  test.each<[string, (object: Object3D) => unknown]>([
    ['position.set', ({ position }) => position.set(1, 2, 3)],
    ['position.y', ({ position }) => position.y++],
    ['position.copy', ({ position }) => position.copy({ x: 1, y: 2, z: 3 })],
    ['scale.setScalar', ({ scale }) => scale.setScalar(2)],
    ['rotation.x', ({ rotation }) => rotation.x++],
    ['quaternion.set', ({ quaternion }) => quaternion.set(0, 1, 0, 0)],
    ['lookAt', (object) => object.lookAt([1, 0, 0])],
  ])('%s tells the object and its ancestors once, when the move is complete', (_, move) => {
    const [root, branch, leaf] = named('root', 'branch', 'leaf');
    root.add(branch.add(leaf));
    const heard = [root, branch, leaf].map(listen);
    const state = () => [branch.getWorldMatrix(), branch.rotation.toArray()];
    let seen: unknown;
    root.changed.on(() => {
      seen = state();
    });
    move(branch);
    expect(heard).toEqual([['branch moved'], ['branch moved'], []]);
    expect(seen).toEqual(state());
  });

  test('a change of parent is a removal from one tree and an addition to the other', () => {
    const [left, right, child] = named('left', 'right', 'child');
    const heard = [left, right].map(listen);
    left.add(child);
    right.add(child);
    child.position.x = 1;
    expect(heard).toEqual([
      ['child added', 'child removed'],
      ['child added', 'child moved'],
    ]);
  });

  test('visibility is told only when it changes', () => {
    const [object] = named('object');
    const heard = listen(object);
    for (const visible of [true, false, false, true]) object.visible = visible;
    expect(heard).toEqual(['object visibility', 'object visibility']);
  });
});
