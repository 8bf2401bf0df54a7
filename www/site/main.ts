/** The site: a header, and a figure or a page of text, chosen by the address. */

import { html, nothing, render } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import '../element/index.ts';
import type { LabElement } from '../element/lab-element.ts';
import { prefetch } from '../element/session.ts';
import { readLink, writeLink } from '../state/stored.ts';
import { onThemeChange, resolveTheme, themeStyles } from '../ui/theme.ts';
import { VIEWS } from '../views/index.ts';
import { connectToParent } from './frame.ts';
import { header } from './header.ts';
import type { Page } from './pages.ts';
import { claimsStyles } from './reproductions/styles.ts';
import { type Route, readRoute, replaceHash } from './route.ts';
import { siteStyles } from './styles.ts';

const THEME_KEY = 'cortexture-theme';
/** Browsers limit how often the address may change. */
const ADDRESS_DELAY_MS = 250;

/** The lessons that are built from each view. The view links to the first. */
const LESSONS_OF: Record<string, readonly string[] | undefined> = {
  depth: ['gomez-neumann'],
  boundaries: ['malik-perona', 'lee'],
  stereo: ['greenwald-knill'],
  eyes: ['two-eyes'],
};

let route: Route;
let chosenTheme: string | null | undefined;
/** The address that the page on show was read from, or last wrote. */
let knownHash: string;
/** The pages of text once they have come, or the reason that they have not. */
let pages: ReadonlyMap<string, Page> | undefined;
let pagesFailure: string | undefined;
let addressTimer: ReturnType<typeof setTimeout> | undefined;

/** Storage throws in a sandbox, where the theme is simply not remembered. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

function mainFigure(): LabElement | null {
  return document.querySelector<LabElement>('#figure');
}

function onFigureChange(): void {
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => {
    const figure = mainFigure();
    // A link that was just followed has changed the address, but its event is still to come.
    if (!figure || route.embed || location.hash !== knownHash) return;
    replaceHash(writeLink({ ...figure.fields(), theme: route.fields.theme }, figure.stored()));
    knownHash = location.hash;
    show();
  }, ADDRESS_DELAY_MS);
}

/** Opening an image of one's own changes no setting, but the address must tell of it. */
function onFigureResult(): void {
  if (mainFigure()?.omitted() !== readLink(location.hash).omitted) onFigureChange();
}

/** A new address gets a new figure, so that nothing of the last one lingers. */
function figure(current: Route): unknown {
  const { view, stimulus, src, controls, panels } = current.fields;
  return keyed(
    current,
    html`<cortexture-lab id="figure" view=${view ?? 'depth'} stimulus=${stimulus ?? nothing}
      src=${src ?? nothing} controls=${controls ?? nothing} panels=${panels ?? nothing}
      params=${current.params} theme=${chosenTheme ?? 'auto'}
      @cortexture-change=${onFigureChange} @cortexture-result=${onFigureResult}></cortexture-lab>`,
  );
}

function otherTheme(): 'light' | 'dark' {
  return resolveTheme(chosenTheme) === 'dark' ? 'light' : 'dark';
}

function switchTheme(): void {
  const other = otherTheme();
  chosenTheme = other;
  withStorage((storage) => storage.setItem(THEME_KEY, other));
  show();
}

function article(page: Page | undefined): unknown {
  if (!page) return html`<article><p role="status">${pagesFailure ?? 'Loading…'}</p></article>`;
  return keyed(page, html`<article>${page.render(chosenTheme ?? 'auto', route.params)}</article>`);
}

function show(viewName = mainFigure()?.fields().view): void {
  const { documentElement: root } = document;
  root.dataset.theme = resolveTheme(chosenTheme);
  root.classList.toggle('embed', route.embed);
  const name = viewName && VIEWS.has(viewName) ? viewName : 'depth';
  const { title = '', summary } = VIEWS.get(name) ?? {};
  const isText = route.page !== undefined;
  const page = isText ? (pages?.get(route.page ?? '') ?? pages?.get('lessons')) : undefined;
  const heading = isText ? page?.title : title;
  document.title = heading ? `${heading} · Cortexture` : 'Cortexture';
  const lesson = LESSONS_OF[name]?.[0];
  const content = isText
    ? article(page)
    : html`${
        route.embed
          ? nothing
          : html`<div class="intro">
              <h1>${title}</h1>
              ${lesson ? html`<a href="#page=${lesson}">Read the lesson</a>` : nothing}
              <p>${summary}</p>
            </div>`
      }${figure(route)}`;
  const site = html`${header(isText ? `page=${page?.section}` : `view=${name}`, otherTheme(), switchTheme)}
    <main class="wide" tabindex="-1">${content}</main>
    <footer class="wide">
      Everything is computed in your browser, and your images stay on your machine.
    </footer>`;
  render(route.embed ? html`<main>${content}</main>` : site, document.body);
}

/** A lesson's view and models come beside its text. */
async function loadPages(wanted: string): Promise<void> {
  const loading = import('./pages.ts');
  for (const [name, view] of VIEWS) if (LESSONS_OF[name]?.includes(wanted)) prefetch(view);
  try {
    pages = (await loading).PAGES;
  } catch (error) {
    pagesFailure = (error as Error).message;
  }
  show();
}

function followAddress(): void {
  clearTimeout(addressTimer);
  route = readRoute(location);
  knownHash = location.hash;
  chosenTheme = route.fields.theme ?? chosenTheme;
  pagesFailure = undefined;
  if (route.page !== undefined && !pages) void loadPages(route.page);
  show(route.fields.view ?? 'depth');
}

export function start(): void {
  document.adoptedStyleSheets = [themeStyles, siteStyles, claimsStyles].flatMap(
    ({ styleSheet }) => styleSheet ?? [],
  );
  onThemeChange(() => show(), new AbortController().signal);
  addEventListener('hashchange', () => {
    followAddress();
    scrollTo(0, 0);
    if (!route.embed) document.querySelector('main')?.focus({ preventScroll: true });
  });
  // A file dropped beside the figure would otherwise replace the page.
  for (const type of ['dragover', 'drop'] as const) {
    addEventListener(type, (event) => {
      if (event.defaultPrevented || !event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      mainFigure()?.open(...event.dataTransfer.files);
    });
  }
  connectToParent(mainFigure);
  chosenTheme = withStorage((storage) => storage.getItem(THEME_KEY));
  followAddress();
}
