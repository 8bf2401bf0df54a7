/** The settings that every circuit has. */

import type { Parameter } from '../parameters.ts';
import { choice } from './rows.ts';

/** The tab that leads a view. */
export const CIRCUIT_TAB = { title: 'Circuit', panels: ['circuit'] };

/** Which of these stages is opened. */
export function openedStage(...ids: string[]): Parameter {
  return choice('Opened stage', 'none', Object.fromEntries(['none', ...ids].map((id) => [id, id])));
}
