/** The site's name, its navigation and the theme's switch, on one line at any width. */

import { html, nothing, svg, type TemplateResult } from 'lit';
import { OPENING } from './route.ts';

const HOME = `view=depth&${OPENING}`;

const NAVIGATION = [
  [HOME, 'Depth'],
  ['view=boundaries&view.tab=circuit', 'Boundaries'],
  ['view=stereo&view.tab=circuit', 'Stereo'],
  ['view=eyes', 'Two eyes'],
  ['page=lessons', 'Lessons'],
  ['page=reproductions', 'Reproductions'],
  ['view=experiment', 'You against the model'],
  ['page=teachers', 'For teachers'],
];

const LOGO = svg`<circle r="16" fill="currentColor"/><circle r="4.2"/>
  <ellipse cx="11" rx="2" ry="4"/><ellipse cx="-11" rx="2" ry="4"/>
  <ellipse cy="11" rx="4" ry="2"/><ellipse cy="-11" rx="4" ry="2"/>`;

const HALF_MOON = svg`<circle r="7" fill="none" stroke="currentColor" stroke-width="1.5"/>
  <path d="M0-7a7 7 0 0 1 0 14z" fill="currentColor"/>`;

function menuOf({ currentTarget }: Event): HTMLElement | null | undefined {
  return (currentTarget as Element).closest('header')?.querySelector<HTMLElement>('.menu');
}

function toggleMenu(event: Event): void {
  const menu = menuOf(event);
  menu?.setAttribute('aria-expanded', String(menu.getAttribute('aria-expanded') !== 'true'));
}

function closeMenu(event: Event): void {
  menuOf(event)?.setAttribute('aria-expanded', 'false');
}

function onKey(event: KeyboardEvent): void {
  if (event.key !== 'Escape') return;
  closeMenu(event);
  menuOf(event)?.focus();
}

/** `here` starts the address of the entry to mark. The switch leads to the theme `other`. */
export function header(
  here: string,
  other: 'light' | 'dark',
  onSwitch: () => void,
): TemplateResult {
  const theme = `${other === 'dark' ? 'Dark' : 'Light'} theme`;
  return html`<header class="wide" @keydown=${onKey}>
    <a class="brand" href="#${HOME}" @click=${closeMenu}>
      <svg viewBox="-16 -16 32 32" aria-hidden="true">${LOGO}</svg>Cortexture
    </a>
    <button class="menu" aria-expanded="false" @click=${toggleMenu}>Menu</button>
    <nav aria-label="Site" @click=${closeMenu}>
      ${NAVIGATION.map(
        ([hash, title]) =>
          html`<a href="#${hash}" aria-current=${hash.split('&')[0] === here ? 'page' : nothing}>${title}</a>`,
      )}
    </nav>
    <button class="theme" aria-label=${theme} title=${theme} @click=${onSwitch}>
      <svg viewBox="-8 -8 16 16" aria-hidden="true">${HALF_MOON}</svg>
    </button>
  </header>`;
}
