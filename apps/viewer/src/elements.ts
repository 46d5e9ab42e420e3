export const formatCount: (count: number) => string = new Intl.NumberFormat('en').format;

/** A new element. Strings among its children become text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export type Fact = readonly [term: string, description: string];

/** Fills a description list. */
export function showFacts(list: HTMLElement, facts: readonly Fact[]): void {
  list.replaceChildren(...facts.flatMap(([term, text]) => [element('dt', {}, term), element('dd', {}, text)]));
}
