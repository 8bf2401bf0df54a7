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

/** Keeps pandoc, and so Quarto and R Markdown, from inlining a script or a frame. */
export const EXTERNAL = 'data-external="1"';

/** In ASCII, like the scripts, for a page of any encoding. */
function attribute(name: string, value: string): string {
  const escaped = value
    .replaceAll('&', '&amp;')
    .replace(/["<]|[^ -~]/gu, (sign) => `&#${sign.codePointAt(0)};`);
  return ` ${name}="${escaped}"`;
}

/** Opens the whole view, with every panel and control. */
export function linkTo({ view, src }: Fields, values: Flat): string {
  return `${pageUrl()}#${writeLink({ view, src }, values)}`;
}

/** The figure alone, as a frame shows it. */
export function embedAddress(fields: Fields, values: Flat): string {
  return `${pageUrl()}#${writeLink({ embed: '1', ...fields }, values)}`;
}

export function iframeCode(fields: Fields, values: Flat, title: string, height: number): string {
  const src = attribute('src', embedAddress(fields, values));
  const size = `width="100%" height="${Math.ceil(height)}" style="border: 0"`;
  const allow = 'allow="cross-origin-isolated; camera; clipboard-write"';
  return `<iframe${attribute('title', title)} ${size} ${allow} ${EXTERNAL}${src}></iframe>`;
}

/** Undefined in the single file, which has no script for another page to load. */
export function scriptCode(fields: Fields, values: Flat): string | undefined {
  if (!siteUrl) return undefined;
  const given = Object.entries({ ...fields, params: writeParams({ v: FORMAT, ...values }) });
  const attributes = given.map(([name, value]) => (value ? attribute(name, value) : '')).join('');
  const script = `<script${attribute('src', new URL('cortexture.js', siteUrl).href)} defer ${EXTERNAL}></script>`;
  return `${script}\n<cortexture-lab${attributes}></cortexture-lab>`;
}
