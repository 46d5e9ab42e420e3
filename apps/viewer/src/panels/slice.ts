import type { Viewport } from '../viewport/viewport.ts';
import { control, onInput, presetSlider, showValue } from './controls.ts';

/** The two sliders of the height slice. At its end, a slider cuts nothing, so that one can build past it. */
export function connectSlice(viewport: Viewport): void {
  const [bottom, top] = [control('slice-bottom'), control('slice-top')];
  viewport.shown.on(({ site }) => {
    const [lowest, highest] = site?.bounds ? [site.bounds.min[1], site.bounds.max[1] - 1] : [0, 0];
    for (const slider of [bottom, top]) [slider.min, slider.max] = [String(lowest), String(highest)];
    presetSlider(bottom.name, lowest);
    presetSlider(top.name, highest);
  });
  const follow = (moved: HTMLInputElement, other: HTMLInputElement) => (): void => {
    if (bottom.valueAsNumber > top.valueAsNumber) other.value = moved.value;
    showValue(other);
    const [minY, maxY] = [bottom, top].map(({ value, defaultValue }) => (value === defaultValue ? undefined : +value));
    const { site } = viewport.exhibit;
    if (site) site.mesher.slice = minY === undefined && maxY === undefined ? undefined : { minY, maxY };
  };
  onInput([bottom.name], follow(bottom, top));
  onInput([top.name], follow(top, bottom));
}
