/** The table as `npm run reproductions` last computed it. It comes in a script of its own. */

import { version } from 'virtual:site';
import { siteUrl } from '../../lab/hosts/site-url.ts';
import type { Paper, Reproduction } from '../../lab/index.ts';

export interface PaperTable {
  paper: Paper;
  title: string;
  topic: string;
  preface: string;
  rows: Reproduction[];
}

const carried = (): PaperTable[] | undefined =>
  (globalThis as unknown as Record<string, PaperTable[]>)['cortexture:reproductions'];

/** Resolves to `undefined` if the script does not load. The single file has it inline. */
export async function loadStored(): Promise<PaperTable[] | undefined> {
  if (carried() || !siteUrl) return carried();
  const script = document.createElement('script');
  script.src = new URL(`reproductions.js?v=${version}`, siteUrl).href;
  await new Promise((resolve) => {
    script.onload = script.onerror = resolve;
    document.head.append(script);
  });
  script.remove();
  return carried();
}
