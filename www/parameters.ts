/** The rows of the parameter tables that Rust declares and `pkg/parameters.ts` lists. */

/** A value that an option can take. `null` leaves the choice to the model. */
export type Setting = boolean | number | string | readonly number[] | null;

interface Described {
  readonly name: string;
  readonly label: string;
  readonly help: string;
  readonly symbol: string;
  readonly unit: string;
  readonly source: string;
  readonly optional: boolean;
  readonly default: Setting;
}

export interface RangedParameter extends Described {
  readonly kind: 'number' | 'integer' | 'list';
  readonly min: number;
  readonly max: number;
  readonly log: boolean;
}

export interface ChoiceParameter extends Described {
  readonly kind: 'choice';
  readonly choices: readonly { readonly value: string; readonly label: string }[];
}

export interface FlagParameter extends Described {
  readonly kind: 'flag';
}

export type Parameter = RangedParameter | ChoiceParameter | FlagParameter;

/** One row for each property of an options object. */
export type Table<Options> = { readonly [Name in keyof Options]-?: Parameter };
