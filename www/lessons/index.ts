/** Every lesson, in the order of teaching. */

import { gomezNeumann } from './gomez-neumann.ts';
import { greenwaldKnill } from './greenwald-knill.ts';
import { lee } from './lee.ts';
import type { Lesson } from './lesson.ts';
import { malikPerona } from './malik-perona.ts';
import { twoEyes } from './two-eyes.ts';

export const LESSONS: readonly Lesson[] = [gomezNeumann, malikPerona, lee, greenwaldKnill, twoEyes];
