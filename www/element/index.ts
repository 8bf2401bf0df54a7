/** Defines `<cortexture-lab>`. */

import { define } from '../ui/drawing.ts';
import { LabElement } from './lab-element.ts';

define('cortexture-lab', LabElement);
