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

/** The settings that are not as they started. A switch is 0 or 1, and controls that share a name make a list. */
export function readControls(): Map<string, string> {
  const values = new Map<string, string>();
  for (const each of controls().filter(isChanged)) {
    const value = isSwitch(each) ? String(Number(each.checked)) : each.value;
    values.set(each.name, values.has(each.name) ? `${values.get(each.name)},${value}` : value);
  }
  return values;
}

/** Sets every control as the user would. What is missing, or makes no sense, goes back to how it started. */
export function writeControls(values: URLSearchParams): void {
  const stateOf = (each: Control): string => `${each.value} ${'checked' in each && each.checked}`;
  const before = controls().map(stateOf);
  page.settings.reset();
  for (const each of controls()) write(each, values.get(each.name) ?? '');
  for (const [at, each] of controls().entries()) {
    showValue(each);
    if (stateOf(each) !== before[at]) each.dispatchEvent(new Event('input', { bubbles: true }));
  }
}

function write(each: Control, value: string): void {
  const listed = value.split(',');
  if (each instanceof HTMLSelectElement) {
    for (const option of each.options) if (listed.includes(option.value)) option.selected = true;
  } else if (each.type === 'range') {
    if (Number.isFinite(Number.parseFloat(value))) each.valueAsNumber = Number.parseFloat(value);
  } else if (isSwitch(each)) {
    if (value === '0' || value === '1') each.checked = value === '1';
  } else if (listed.includes(each.value)) each.checked = true;
}

function isChanged(each: Control): boolean {
  if (each instanceof HTMLSelectElement) return each.selectedIndex > 0;
  if (each.type === 'range') return each.value !== each.defaultValue;
  return each.checked !== each.defaultChecked && (each.checked || isSwitch(each));
}

/** A checkbox that stands alone, and so needs no value. */
function isSwitch(each: Control): each is HTMLInputElement & { type: 'checkbox' } {
  return each.type === 'checkbox' && !each.hasAttribute('value');
}

function controls(): Control[] {
  return [...page.settings.elements].filter((each): each is Control => each.matches('input, select'));
}
