// A frame is recorded as a list of these, which belong to no device, and drawn as one graph when it is submitted.

import type { BlitList } from '@ashlar/blit';
import type { Camera, Pixels } from '@ashlar/core';
import type { Settings } from '../frame/settings.ts';
import type { Scene } from '../scene/scene.ts';
import type { RenderTarget } from './render-target.ts';

/** The part of a render target that is being drawn into. */
export interface TargetArea {
  readonly target: RenderTarget;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Whether a clear takes in the border. */
  readonly clearAll: boolean;
}

/** How distances become the values of a depth map. */
export interface DepthMapParameters {
  /** The distances that become 0 and 1. Default: the camera's, and 1000 for a far plane at infinity. */
  readonly near?: number;
  readonly far?: number;
  /** Added to the result. Default 0.0008. */
  readonly bias?: number;
}

export interface ClippingPlane {
  /** A unit normal's x, y and z, and the constant. */
  readonly equation: readonly number[];
  readonly space: 'world' | 'camera';
}

interface OnSurface {
  /** Undefined for the frame buffer itself. */
  readonly area: TargetArea | undefined;
}

export interface ClearCommand extends OnSurface {
  readonly kind: 'clear';
  /** Linear, with alpha. */
  readonly color: readonly number[] | undefined;
  readonly depth: boolean;
}

export interface DrawCommand extends OnSurface {
  readonly kind: 'draw';
  readonly scene: Scene;
  readonly camera: Camera;
  readonly aspect: number;
  readonly settings: Settings;
  readonly clippingPlanes: readonly ClippingPlane[];
  readonly depthMap: DepthMapParameters;
}

export interface BlitCommand extends OnSurface {
  readonly kind: 'blit';
  readonly list: BlitList;
  readonly sources: Set<RenderTarget>;
}

export interface WriteCommand extends OnSurface {
  readonly kind: 'write';
  readonly pixels: Pixels;
  readonly x: number;
  readonly y: number;
}

export interface PostCommand extends OnSurface {
  readonly kind: 'post';
}

export type Command = ClearCommand | DrawCommand | BlitCommand | WriteCommand | PostCommand;

/** Equal for commands that need the same passes. What a scene needs is left to its own key. */
export function keyOf(command: Command, index: number, all: readonly Command[]): string {
  const { kind, area } = command;
  const place = area && [
    area.target.serial,
    area.x,
    area.y,
    area.width,
    area.height,
    area.clearAll,
    area === all[index - 1]?.area,
  ];
  if (kind === 'clear') return [kind, place, command.color?.[3], command.depth].join();
  if (kind === 'blit') return [kind, place, ...[...command.sources].map(({ serial }) => serial)].join();
  if (kind === 'write') return [kind, place, command.x, command.y, command.pixels.width, command.pixels.height].join();
  return [kind, place].join();
}

/**
 * The list with post-processing in at most one place: where it was first asked for, or else straight after the last
 * scene, so that the blits over that stay crisp. A debug view gets none.
 */
export function placePost(commands: readonly Command[], wanted: boolean): Command[] {
  const others: Command[] = commands.filter(({ kind }) => kind !== 'post');
  const lastScene = others.findLast((command): command is DrawCommand => command.kind === 'draw' && !command.area);
  const asked = commands.findIndex(({ kind }) => kind === 'post');
  if (!wanted || (lastScene ? lastScene.settings.view !== 'color' : asked < 0)) return others;
  const place = asked >= 0 ? asked : others.indexOf(lastScene as Command) + 1;
  return others.toSpliced(place, 0, { kind: 'post', area: undefined });
}
