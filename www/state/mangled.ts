/** Undoes what mail, chat and course editors do to the part of a link after `#`. */

/** An ampersand that was escaped for HTML, any number of times, or for JSON. */
const ESCAPED_AMPERSAND = /&(?:(?:amp|(?:#|%23)(?:0*38|x0*26))(?:;|%3B))+|(?:\\|%5C)u0026/gi;

/** A line break with the next line's indent or quoting, or a hint at where to break. */
const BREAK = /(?:[\r\n]|%0[AD])+(?:[ >]|%20|%3E)*|[\u00ad\u200b]|%C2%AD|%E2%80%8B/gi;
const SPACE = /\s|%20|%C2%A0/gi;

/** HTML reads these without a semicolon, which turns `&section` into `§ion`. */
const ENTITIES = { '§': 'sect', '®': 'reg', '¶': 'para', '¢': 'cent', '¬': 'not', '°': 'deg' };

/** Punctuation of the sentence around the link. The escapes are quotes, brackets and stops. */
const PUNCTUATION = /^(?:[.,;:!?'"*_/)\]>]|%2[279]|%3E|%5D|%C2%BB|%E2%80%[9A].|%E3%80%82)$/i;
const TRACKING = /^(?:utm_\w+|\w+clid|mc_[ce]id|_hs\w+)=/;

export function unescapeAmpersands(text: string): string {
  return text.replace(ESCAPED_AMPERSAND, '&');
}

/** A link that was escaped whole, as if it were one value, has no ampersand left. */
function unescapeWhole(text: string): string {
  if (text.includes('&') || !/^(?!src=)[\w.]+(?:%(?:25)*3D|=[\w.]*%(?:25)*26)/i.test(text)) {
    return text;
  }
  const ascii = (_: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));
  return unescapeWhole(text.replace(/%([0-7][\da-f])/gi, ascii));
}

function restoreEntities(text: string): string {
  return Object.entries(ENTITIES).reduce(
    (mended, [sign, name]) =>
      mended.replace(
        new RegExp(`(?:${sign}|${encodeURI(sign)})(?=[\\w.]{1,40}=)`, 'g'),
        `&${name}`,
      ),
    text,
  );
}

/** An image's address may itself end in a bracket or a slash. */
function withoutPunctuation(pair: string): string {
  if (pair.startsWith('src=')) return pair.replace(/[.,;]$/, '');
  const signs = pair.match(/%C2%..|%E.%..%..|%..|./gi) ?? [];
  return signs.slice(0, signs.findLastIndex((sign) => !PUNCTUATION.test(sign)) + 1).join('');
}

/** The query string that a link's fragment was written as. */
export function mendLink(fragment: string): string {
  const unbroken = fragment
    .trim()
    .replace(/^[#?]+/, '')
    .replace(BREAK, '');
  const pairs = restoreEntities(unescapeAmpersands(unescapeWhole(unbroken)))
    .split('&')
    .map((pair) => (/^(?:panels|controls|src)=/.test(pair) ? pair : pair.replace(SPACE, '')))
    .filter((pair) => !TRACKING.test(pair));
  // A query that was added to the end of the whole address runs from its `?` on.
  const added = pairs.findIndex((pair) => pair.includes('?') && !pair.startsWith('src='));
  if (added >= 0) pairs.splice(added, pairs.length, pairs[added].split('?')[0]);
  return [...pairs.slice(0, -1), withoutPunctuation(pairs.at(-1) ?? '')].join('&');
}
