/** What the address asks for. */

import { mendLink } from '../state/mangled.ts';
import { type Fields, readLink } from '../state/stored.ts';

export interface Route {
  /** A page of text, such as a lesson. Without one, the address is a figure's. */
  page: string | undefined;
  /** Whether to show the figure alone, as an iframe does. */
  embed: boolean;
  fields: Fields;
  /** The rest of the address, for the figure's `params`. */
  params: string;
}

/** What a bare address opens on. Any other says for itself, and gets the element's defaults. */
export const OPENING =
  'view.tab=circuit&model.readout=cascade&show.beside=true&show.autoReadout=true';

/** Settings may follow `#` or `?`. Links use `#`, which never reaches a server. */
export function readRoute({ hash, search }: Pick<Location, 'hash' | 'search'>): Route {
  // Course systems and mail append tracking to the query. A setting's key always has a dot.
  const ours = (key: string): boolean => key.includes('.') || /^(v|page|embed|omitted)$/.test(key);
  const fromSearch = [...new URLSearchParams(mendLink(search))].filter(([key]) => ours(key));
  const query = new URLSearchParams(hash.length > 1 ? mendLink(hash) : fromSearch);
  const [page, embed] = [query.get('page') ?? undefined, query.get('embed')];
  query.delete('page');
  query.delete('embed');
  const { fields } = readLink(hash.length > 1 ? hash : search);
  const bare = hash.length <= 1 && fromSearch.length === 0 && Object.keys(fields).length === 0;
  const params = bare ? OPENING : query.toString();
  return { page, embed: embed !== null && embed !== '0', fields, params };
}

/** Changes the address without a new history entry. A sandbox may forbid it, which does no harm. */
export function replaceHash(hash: string): void {
  try {
    history.replaceState(null, '', `#${hash}`);
  } catch {
    // "Copy link" still works.
  }
}
