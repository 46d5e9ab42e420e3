// What the command and the viewer share with this package. Not public API: it may change in any release.
export { hotbarItem } from './hotbar-item.ts';
