/** Tells from two files' names which is the left eye's. */

const LEFT = /^(l|left|lefteye|links|gauche|izq|izquierda|sinistra|esquerda|左)$/;
const RIGHT = /^(r|right|righteye|rechts|droite|der|derecha|destra|direita|右)$/;

/** Runs of letters or of digits, parted at capitals too: `imgLeft_02` has img, left and 02. */
function words(name: string): string[] {
  const found =
    name.replace(/\.\w+$/, '').match(/[左右]|\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+/gu) ?? [];
  return found.map((word) => word.toLowerCase());
}

/** −1 if a word that only this name has says left, and 1 if it says right. */
function side(name: string, other: string): number {
  const own = words(name).filter((word) => !words(other).includes(word));
  const says = (pattern: RegExp): number => Number(own.some((word) => pattern.test(word)));
  return says(RIGHT) - says(LEFT);
}

/** By words such as “left” and “R”, or else in the order of their numbers, with 9 before 10. */
export function leftEyeFirst<Named extends { name: string }>(files: readonly Named[]): Named[] {
  return files.toSorted(
    ({ name: a }, { name: b }) =>
      side(a, b) - side(b, a) || a.localeCompare(b, 'en', { numeric: true }),
  );
}
