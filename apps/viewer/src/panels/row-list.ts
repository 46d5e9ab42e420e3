import { Signal } from '@ashlar/core';
import { element } from '../elements.ts';

export interface Row {
  readonly name: string;
  readonly figure: string;
  /** The length of its bar, from 0 to 1. */
  readonly share: number;
}

/** A list of buttons with a figure and a bar each. It is one stop for Tab, and the arrow keys move within it. */
export class RowList {
  readonly chosen: Signal<[name: string]> = new Signal();
  readonly #list: HTMLElement;
  readonly #buttons: HTMLButtonElement[] = [];

  constructor(list: HTMLElement) {
    this.#list = list;
  }

  /** Rows are filled in place, so that the one in focus stays in focus. */
  show(rows: readonly Row[], pressed: string | undefined): void {
    for (const button of this.#buttons.splice(rows.length)) button.parentElement?.remove();
    const stop = rows.find(({ name }) => name === pressed) ?? rows[0];
    for (const [at, row] of rows.entries()) {
      const button = this.#buttons[at] ?? this.#add(at);
      const [name, figure] = button.children;
      [name.textContent, figure.textContent] = [row.name, row.figure];
      button.title = row.name;
      button.tabIndex = row === stop ? 0 : -1;
      button.ariaPressed = String(row.name === pressed);
      button.style.setProperty('--share', row.share.toFixed(3));
    }
  }

  #add(at: number): HTMLButtonElement {
    const button = element('button', { type: 'button', className: 'row' }, element('span', {}), element('span', {}));
    button.addEventListener('click', () => this.chosen.emit(button.title));
    button.addEventListener('keydown', (event) => {
      const next = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: this.#buttons.length - 1 }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      this.#buttons[next]?.focus();
    });
    this.#list.append(element('li', {}, button));
    this.#buttons.push(button);
    return button;
  }
}
