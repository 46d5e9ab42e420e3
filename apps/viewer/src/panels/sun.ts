import type { Viewport } from '../viewport/viewport.ts';
import { control, onInput, presetSlider } from './controls.ts';

const DEGREE = Math.PI / 180;

/** Connects the sun's sliders. Each exhibit brings its own sun; whether it casts shadows lasts from one to the next. */
export function connectSun(viewport: Viewport): void {
  viewport.shown.on(({ scene: { sun } }) => {
    const [x, y, z] = sun.direction.toArray();
    // As on a compass: north is -z, and east +x.
    presetSlider('sun-direction', (Math.atan2(x, -z) / DEGREE + 360) % 360);
    presetSlider('sun-height', Math.atan2(y, Math.hypot(x, z)) / DEGREE);
    presetSlider('sun-strength', sun.intensity);
  });
  onInput(['sun-direction', 'sun-height'], () => {
    const [bearing, height] = ['sun-direction', 'sun-height'].map((name) => control(name).valueAsNumber * DEGREE);
    const level = Math.cos(height);
    viewport.exhibit.scene.sun.direction.set(level * Math.sin(bearing), Math.sin(height), -level * Math.cos(bearing));
    viewport.redrawMoving();
  });
  onInput(['sun-strength'], () => {
    viewport.exhibit.scene.sun.intensity = control('sun-strength').valueAsNumber;
    viewport.redrawMoving();
  });
  onInput(['shadows'], () => viewport.redraw());
  viewport.drawing.on(({ sun }) => {
    sun.castShadow = control('shadows').checked;
  });
}
