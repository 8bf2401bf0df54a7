/** The style sheets of a figure. Lengths are in px, because a host page may redefine rem. */

import type { CSSResult } from 'lit';
import { themeStyles } from '../theme.ts';
import { controlStyles } from './controls.ts';
import { depthStyles } from './depth.ts';
import { dockStyles } from './dock.ts';
import { drawingStyles } from './drawings.ts';
import { frameStyles } from './frame.ts';

export const figureStyles: CSSResult[] = [
  themeStyles,
  controlStyles,
  drawingStyles,
  frameStyles,
  dockStyles,
  depthStyles,
];
