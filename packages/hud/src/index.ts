export type { DebugOverlay, DebugStats } from './debug-overlay.ts';
export type { DrawContext, DrawSpriteOptions, FillOptions } from './draw/draw-context.ts';
export type { HudTarget } from './draw/gui-scale.ts';
export type { MatrixStack } from './draw/matrix-stack.ts';
export type { SliceBorder } from './draw/nine-slice.ts';
export type { TextOptions } from './draw/text.ts';
export type { Font, FontSpacing } from './font/font.ts';
export type { FontRegistry, Patch } from './font/font-registry.ts';
export type { Glyph } from './font/glyph.ts';
export { type LoadFontOptions, loadFont } from './font/load-font.ts';
export { Hud } from './hud.ts';
export { VanillaHudElements } from './registry/anchors.ts';
export type { HudElementRegistry } from './registry/element-registry.ts';
export type { HudItemOptions, HudItemRegistry } from './registry/item-registry.ts';
export type { HudElement, HudHook, HudScreen } from './registry/layer-stack.ts';
export type { StatusBarHeightProvider, StatusBarRegistry } from './registry/status-bar-registry.ts';
export type {
  BossBar,
  ChatLine,
  GameMode,
  Gauge,
  HotbarItem,
  ListedPlayer,
  Message,
  PlayerState,
  StatusEffect,
} from './state/player-state.ts';
export type { CheckedPlayerState } from './state/read-state.ts';
