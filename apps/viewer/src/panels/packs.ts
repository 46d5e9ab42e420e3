import { element } from '../elements.ts';
import type { Opener } from '../loading/opener.ts';
import type { PackInUse } from '../loading/source.ts';
import { page } from '../page.ts';

/** The list of the packs in use, in which each can be moved down or removed. */
export function connectPackList(opener: Opener): void {
  const button = (text: string, title: string, packs: readonly PackInUse[]): HTMLElement => {
    const onclick = (): void => void opener.change({ packs });
    return element('button', { type: 'button', className: 'close', title, ariaLabel: title, onclick }, text);
  };
  opener.changed.on(({ packs }) => {
    const hadFocus = page.packList.contains(document.activeElement);
    const rows = packs.map((each, at) => {
      const [{ name }, others] = [each, packs.toSpliced(at, 1)];
      const down =
        at < others.length ? [button('↓', `Lay ${name} over the next`, others.toSpliced(at + 1, 0, each))] : [];
      return element('li', {}, element('span', {}, name), ...down, button('×', `Remove ${name}`, others));
    });
    page.packList.replaceChildren(...rows);
    if (hadFocus) (page.packList.querySelector('button') ?? page.canvas).focus();
  });
}
