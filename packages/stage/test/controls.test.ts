import { OrthographicCamera, PerspectiveCamera } from '@ashlar/core';
import { FlyControls, OrbitControls } from '@ashlar/stage';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

/** Controls on as much of an element as they use, 400 pixels high. The viewer's tests have a real one. */
function setUp(camera = new PerspectiveCamera({ fov: 90 }), clientHeight = 400, Controls = OrbitControls) {
  const attributes = new Set();
  const element = Object.assign(new EventTarget(), {
    ...{ clientHeight, style: { touchAction: 'auto' }, setPointerCapture() {} },
    hasAttribute: (name) => attributes.has(name),
    setAttribute: (name) => attributes.add(name),
    removeAttribute: (name) => attributes.delete(name),
  });
  camera.position.set(0, 0, 10);
  const send = (type, fields) => element.dispatchEvent(Object.assign(new Event(type), fields));
  const drag = (clientX, clientY, fields) => {
    send('pointerdown', { pointerId: 1, clientX: 0, clientY: 0 });
    send('pointermove', { pointerId: 1, clientX, clientY, buttons: 1, ...fields });
    send('pointerup', { pointerId: 1 });
  };
  return { camera, controls: new Controls(camera, element), element, send, drag };
}

const near = (...values) => values.map((value) => expect.closeTo(value, 4));

test('a drag turns about the target, and stops short of the pole', () => {
  const { camera, drag } = setUp();
  drag(100, 0);
  expect(camera.position.toArray()).toEqual(near(-10, 0, 0));
  drag(0, 300);
  expect(camera.position.toArray()).toEqual(near(-0.01, 10, 0));
});

test.for([{ shiftKey: true }, { buttons: 2 }])('with %o, the scene follows the pointer', (fields) => {
  const { camera, controls, drag } = setUp();
  drag(200, 100, fields);
  expect(controls.target.toArray()).toEqual(near(-10, 5, 0));
  expect(camera.position.toArray()).toEqual(near(-10, 5, 10));
});

test('a pinch, the keys and the wheel zoom, within the limits', () => {
  const { camera, controls, send } = setUp();
  send('pointerdown', { pointerId: 1, clientX: 0, clientY: 0 });
  send('pointerdown', { pointerId: 2, clientX: 50, clientY: 0 });
  send('pointermove', { pointerId: 2, clientX: 100, clientY: 0 });
  expect(camera.position.z).toBeCloseTo(5);
  send('keydown', { key: '+' });
  send('keydown', { key: '+', ctrlKey: true });
  expect(camera.position.z).toBeCloseTo(4);
  controls.maxDistance = 20;
  send('wheel', { deltaY: 1e4, deltaMode: 0 });
  expect(camera.position.z).toBeCloseTo(20);
});

test('an orthographic camera zooms by its height', () => {
  const { camera, send } = setUp(new OrthographicCamera({ height: 10 }));
  send('keydown', { key: '+' });
  expect([camera.height, camera.position.z]).toEqual(near(8, 10));
});

test('an element with no height leaves the camera finite', () => {
  const { camera, drag } = setUp(undefined, 0);
  drag(3, 3, { shiftKey: true });
  expect(camera.position.toArray().every(Number.isFinite)).toBe(true);
});

test('dispose stops listening and restores the element', () => {
  const { controls, element, drag } = setUp();
  let changes = 0;
  controls.changed.on(() => changes++);
  drag(5, 0);
  controls.dispose();
  drag(5, 0);
  expect([changes, element.style.touchAction, element.hasAttribute('tabindex')]).toEqual([1, 'auto', false]);
});

test.for([
  [OrbitControls, (controls) => controls.target.set(1, 2, 3)],
  [OrbitControls, (controls) => controls.changed.on(() => {})],
  [OrbitControls, (controls) => Object.assign(controls, { minDistance: 1 })],
  [OrbitControls, (controls) => Object.assign(controls, { maxDistance: 1 })],
  [FlyControls, (controls) => controls.changed.on(() => {})],
  [FlyControls, (controls) => Object.assign(controls, { speed: 1 })],
])('use after dispose is an error, and a second dispose is none (%#)', ([Controls, use]) => {
  vi.stubGlobal('cancelAnimationFrame', () => {});
  onTestFinished(() => void vi.unstubAllGlobals());
  const { controls } = setUp(undefined, 400, Controls);
  use(controls);
  controls.dispose();
  controls.dispose();
  expect(() => use(controls)).toThrow(expect.objectContaining({ code: 'disposed' }));
});

test.for([
  [OrbitControls, 'minDistance'],
  [OrbitControls, 'maxDistance'],
  [FlyControls, 'speed'],
])('a missing element is refused, and so is a setting that would spoil the camera (%#)', ([Controls, setting]) => {
  const refusal = (name) => expect.objectContaining({ code: 'bad-option', message: expect.stringContaining(name) });
  expect(() => new Controls(new PerspectiveCamera(), null)).toThrow(refusal('element'));
  const { controls } = setUp(undefined, 400, Controls);
  for (const value of [Number.NaN, -1, undefined]) {
    expect(() => Object.assign(controls, { [setting]: value })).toThrow(refusal(setting));
  }
});

describe('FlyControls', () => {
  function setUpFlight() {
    vi.useFakeTimers();
    vi.stubGlobal('requestAnimationFrame', (callback) => setTimeout(callback, 10));
    vi.stubGlobal('cancelAnimationFrame', (frame) => clearTimeout(frame));
    onTestFinished(() => void vi.useRealTimers().unstubAllGlobals());
    const flight = setUp(undefined, 400, FlyControls);
    flight.controls.speed = 4;
    const hold = (milliseconds, ...codes) => {
      for (const code of codes) flight.send('keydown', { code });
      vi.advanceTimersByTime(milliseconds);
      for (const code of codes) flight.send('keyup', { code });
    };
    return { ...flight, hold };
  }

  test('a drag turns the camera where it stands, and W follows its gaze', () => {
    const { camera, drag, hold } = setUpFlight();
    drag(200, 0);
    expect(camera.position.toArray()).toEqual([0, 0, 10]);
    drag(0, -100);
    hold(1000 * Math.SQRT2, 'KeyW');
    expect(camera.position.toArray().map((value) => Number(value.toFixed(2)))).toEqual([4, 4, 10]);
  });

  test('a diagonal is no faster, E rises whatever the gaze, and a tap between two frames counts', () => {
    const { camera, drag, hold } = setUpFlight();
    hold(500, 'KeyS', 'KeyD');
    expect(camera.position.toArray()).toEqual(near(Math.SQRT2, 0, 10 + Math.SQRT2));
    drag(0, 100);
    hold(5, 'KeyE');
    expect(camera.position.toArray()).toEqual(near(Math.SQRT2, 0.02, 10 + Math.SQRT2));
  });

  test('spreading two fingers goes forward', () => {
    const { camera, send } = setUpFlight();
    send('pointerdown', { pointerId: 1, clientX: 0, clientY: 0 });
    send('pointerdown', { pointerId: 2, clientX: 50, clientY: 0 });
    send('pointermove', { pointerId: 2, clientX: 100, clientY: 0 });
    expect(camera.position.z).toBeCloseTo(10 - 8 * Math.LN2);
  });

  test('a listener that disposes of them ends the flight', () => {
    const { camera, controls, hold } = setUpFlight();
    controls.changed.on(() => controls.dispose());
    hold(1000, 'KeyW');
    expect([camera.position.z, vi.getTimerCount()]).toEqual(near(9.96, 0));
  });

  test.for(['keyup', 'blur', 'dispose'])('after %s, no frame is asked for', (end) => {
    const { controls, send } = setUpFlight();
    send('keydown', { code: 'KeyW' });
    expect(vi.getTimerCount()).toBe(1);
    if (end === 'dispose') controls.dispose();
    else send(end, { code: 'KeyW' });
    expect(vi.getTimerCount()).toBe(0);
  });
});
