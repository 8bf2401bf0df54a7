/** Links and embed code that reopen a figure. */

import { siteUrl } from '../lab/hosts/site-url.ts';
import type { Flat } from '../state/settings.ts';
import { type Fields, FORMAT, writeLink, writeParams } from '../state/stored.ts';

/** The page that opens links: beside the script, or this very page if it is the single file. */
function pageUrl(): string {
  return siteUrl ? new URL('index.html', siteUrl).href : location.href.split('#')[0];
}

/** A warning, if the lab is being served in a way that no other machine can reach. */
export function reachWarning(): string | undefined {
  const local = /^(file:|\w+:\/\/(localhost|127\.[\d.]+|\[::1\])[:/])/.test(pageUrl());
  return local
    ? 'This copy of Cortexture is on your own machine, so its addresses work only here. For students, publish the folder that “npx cortexture export” writes, and copy from there.'
    : undefined;
}

function attribute(name: string, value: string): string {
  return ` ${name}="${value.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll('<', '&lt;')}"`;
}

/** Opens the whole view, with every panel and control. */
export function linkTo({ view, src }: Fields, values: Flat): string {
  return `${pageUrl()}#${writeLink({ view, src }, values)}`;
}

export function iframeCode(fields: Fields, values: Flat, title: string, height: number): string {
  const src = attribute('src', `${pageUrl()}#${writeLink({ embed: '1', ...fields }, values)}`);
  const size = `width="100%" height="${Math.ceil(height)}" style="border: 0"`;
  const allow = 'allow="cross-origin-isolated; camera; clipboard-write"';
  return `<iframe${attribute('title', title)} ${size} ${allow}${src}></iframe>`;
}

/** Undefined in the single file, which has no script for another page to load. */
export function scriptCode(fields: Fields, values: Flat): string | undefined {
  if (!siteUrl) return undefined;
  const given = Object.entries({ ...fields, params: writeParams({ v: FORMAT, ...values }) });
  const attributes = given.map(([name, value]) => (value ? attribute(name, value) : '')).join('');
  const script = `<script${attribute('src', new URL('cortexture.js', siteUrl).href)} defer></script>`;
  return `${script}\n<cortexture-lab${attributes}></cortexture-lab>`;
}
