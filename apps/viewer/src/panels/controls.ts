import { page } from '../page.ts';

export type Control = HTMLInputElement | HTMLSelectElement;

/** A control of the settings form, wherever on the page it stands. Those are what a link restores. */
export function control<Found extends Control = HTMLInputElement>(name: string): Found {
  return page.settings.elements.namedItem(name) as Found;
}

/** Calls back whenever the user, or a link, changes one of these controls. */
export function onInput(names: readonly string[], changed: () => void): void {
  document.addEventListener('input', ({ target }) => {
    const { form, name } = target as Control;
    if (form === page.settings && names.includes(name)) changed();
  });
}

/** Makes a value the slider's own, which a link leaves out. */
export function presetSlider(name: string, value: number): void {
  const slider = control(name);
  slider.valueAsNumber = value;
  slider.defaultValue = slider.value;
  showValue(slider);
}

/** Keeps the figure beside a slider up with it. */
export function showValue({ nextElementSibling: output, value }: Control): void {
  if (output instanceof HTMLOutputElement) output.value = value + (output.dataset.unit ?? '');
}

/** The settings that are not as they started. A checkbox is 0 or 1. */
export function readControls(): [name: string, value: string][] {
  return controls().flatMap((each): [string, string][] => {
    if (each instanceof HTMLSelectElement) return each.selectedIndex > 0 ? [[each.name, each.value]] : [];
    if (each.type === 'range') return each.value === each.defaultValue ? [] : [[each.name, each.value]];
    if (each.checked === each.defaultChecked) return [];
    if (each.type === 'radio') return each.checked ? [[each.name, each.value]] : [];
    return [[each.name, each.checked ? '1' : '0']];
  });
}

/** Sets every control as the user would. What is missing, or makes no sense, goes back to how it started. */
export function writeControls(values: URLSearchParams): void {
  const stateOf = (each: Control): string => `${each.value} ${'checked' in each && each.checked}`;
  const before = controls().map(stateOf);
  page.settings.reset();
  for (const each of controls()) {
    const value = values.get(each.name);
    if (value === null) continue;
    if (each instanceof HTMLSelectElement) {
      each.value = value;
      each.selectedIndex = Math.max(each.selectedIndex, 0);
    } else if (each.type === 'radio') each.checked ||= each.value === value;
    else if (each.type === 'checkbox') each.checked = value !== '0';
    else if (Number.isFinite(Number.parseFloat(value))) each.valueAsNumber = Number.parseFloat(value);
  }
  for (const [at, each] of controls().entries()) {
    showValue(each);
    if (stateOf(each) !== before[at]) each.dispatchEvent(new Event('input', { bubbles: true }));
  }
}

function controls(): Control[] {
  return [...page.settings.elements].filter((each): each is Control => each.matches('input, select'));
}
