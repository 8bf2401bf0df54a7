/** The light and dark colours, for style sheets and for canvases. */

import { type CSSResult, unsafeCSS } from 'lit';

const LIGHT = {
  page: '#f7f5f0',
  card: '#ffffff',
  well: '#efece5',
  line: '#dcd8ce',
  ink: '#1c2230',
  muted: '#5a6272',
  accent: '#0b6470',
  onAccent: '#ffffff',
  alert: '#a3321c',
  alertWell: '#fbece7',
  blue: '#0069a8',
  orange: '#c75400',
  green: '#00835f',
  purple: '#a8528a',
  gold: '#9a7400',
  sky: '#3b9bd4',
};

export type Colours = typeof LIGHT;

const DARK: Colours = {
  page: '#10141c',
  card: '#181e29',
  well: '#222a38',
  line: '#323c4e',
  ink: '#e9ecf2',
  muted: '#a3adbf',
  accent: '#6fd3d8',
  onAccent: '#0b2226',
  alert: '#ffab94',
  alertWell: '#3a201c',
  blue: '#56b4e9',
  orange: '#ff9248',
  green: '#35c9a0',
  purple: '#e39cc4',
  gold: '#f0d442',
  sky: '#b3dcf5',
};

/** The colours that a plot's series take, in turn. */
export const SERIES_COLOURS = ['blue', 'orange', 'green', 'purple', 'gold', 'sky'] as const;

export const FONT = 'system-ui, -apple-system, "Segoe UI", Roboto, Inter, sans-serif';
const HEADING_FONT = '"Iowan Old Style", Charter, "Bitstream Charter", Cambria, Georgia, serif';

const PRINT_EVENTS = ['beforeprint', 'afterprint'];

/** Paper is light, whatever the screen is. */
let printing = false;
for (const type of PRINT_EVENTS) {
  addEventListener(type, () => {
    printing = type === 'beforeprint';
  });
}

export const isPrinting = (): boolean => printing;

const prefersDark = matchMedia('(prefers-color-scheme: dark)');

/** The theme to draw in, given `light`, `dark` or anything else for the reader's own. */
export function resolveTheme(theme: string | null | undefined): 'light' | 'dark' {
  if (printing) return 'light';
  if (theme === 'light' || theme === 'dark') return theme;
  return prefersDark.matches ? 'dark' : 'light';
}

/** Calls `listener` when the reader's preference changes or they print, until `signal` aborts. */
export function onThemeChange(listener: () => void, signal: AbortSignal): void {
  prefersDark.addEventListener('change', listener, { signal });
  for (const type of PRINT_EVENTS) addEventListener(type, listener, { signal });
}

/** The colours in force where an element stands. */
export function coloursAt(element: Element): Colours {
  return element.closest('[data-theme]')?.getAttribute('data-theme') === 'dark' ? DARK : LIGHT;
}

function rule(theme: string, colours: Colours): string {
  const variables = Object.entries(colours).map(([name, value]) => `--${name}: ${value};`);
  return `[data-theme="${theme}"] { color-scheme: ${theme}; ${variables.join(' ')} }`;
}

/** Defines each colour and font as a custom property under `[data-theme]`. */
export const themeStyles: CSSResult = unsafeCSS(
  `${rule('light', LIGHT)} ${rule('dark', DARK)}
  [data-theme] { --font: ${FONT}; --heading-font: ${HEADING_FONT}; }`,
);
