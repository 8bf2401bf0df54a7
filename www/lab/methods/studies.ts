/** The papers' claims, each measured beside a control. */

import { LabError } from '../error.ts';
import type { Runner, RunOptions } from '../types.ts';

export type Paper = 'gomez-neumann' | 'malik-perona' | 'lee' | 'greenwald-knill';

export type Verdict = 'yes' | 'partly' | 'no' | 'untested';

/** The values for which a claim holds. The ends count. */
export interface Bound {
  least?: number;
  most?: number;
}

/** The same measure under another condition. */
export interface Condition {
  name: string;
  value: number;
}

/** One measure of a claim. */
export interface Check {
  measure: string;
  /** Written straight after a value. */
  unit: string;
  /** The decimal places shown. */
  decimals: number;
  found: number;
  bound: Bound;
  /** Within this, the claim holds in part. */
  loose?: Bound;
  /** Where the claim should not hold. */
  control: Condition;
  /** Whether the control misses both bounds. If not, the check shows nothing. */
  controlFails: boolean;
  /** The value without something that we added to the paper's model. */
  without?: Condition;
  verdict: Exclude<Verdict, 'untested'>;
}

/** A figure, table or prediction of a paper. */
export interface Reproduction {
  figure: string;
  claim: string;
  /** What the paper reports. */
  published: string;
  /** Our values in words. Empty if there is no check. */
  found: string;
  /** What the claim asks of them, likewise. */
  needed: string;
  /** The same measures where the claim should not hold, likewise. */
  control: string;
  /** It follows from the checks. A fit is `untested` unless it fails. */
  verdict: Verdict;
  /** Whether we chose constants or stimuli to get this result. */
  fitted: boolean;
  /** The method, a caveat, or why there is no check. */
  note: string;
  /** A live figure: put this, which starts with `#`, after the site's address. */
  link: string;
  checks: Check[];
}

export interface ReproductionOptions extends RunOptions {
  paper: Paper;
}

/** Methods that test the models against their papers. */
export interface StudyMethods {
  /** Reruns the experiments of one paper, which takes up to half a minute on one thread. */
  reproductions(options: ReproductionOptions): Promise<Reproduction[]>;
}

type Measured = Omit<Reproduction, 'found' | 'needed' | 'control'>;

/** A value of a check, with its unit. */
export function valueText({ unit, decimals }: Check, value: number): string {
  // Through a number, so that what rounds to zero has no sign.
  return Number(value.toFixed(decimals)).toFixed(decimals).replace('-', '−') + unit;
}

function boundText(check: Check, { least, most }: Bound): string {
  const [low, high] = [least, most].map((end) => end !== undefined && valueText(check, end));
  return low && high ? `${low} to ${high}` : low ? `≥ ${low}` : `≤ ${high}`;
}

/** What a check asks of its value. */
export function neededText(check: Check): string {
  const loose = check.loose ? ` (partly ${boundText(check, check.loose)})` : '';
  return boundText(check, check.bound) + loose;
}

function foundText(check: Check): string {
  const { measure, found, without } = check;
  const aside = without ? ` (${valueText(check, without.value)} without ${without.name})` : '';
  return `${measure}: ${valueText(check, found)}${aside}`;
}

function controlText(check: Check): string {
  return `${check.control.name}: ${valueText(check, check.control.value)}`;
}

function inWords({ figure, claim, published, link, ...rest }: Measured): Reproduction {
  const [found, needed, control] = [foundText, neededText, controlText].map((text) =>
    rest.checks.map(text).join('; '),
  );
  return { figure, claim, published, found, needed, control, link: `#${link}`, ...rest };
}

/** Binds the methods to a lab. */
export function studyMethods(runner: Runner): StudyMethods {
  return {
    async reproductions(options): Promise<Reproduction[]> {
      const { paper, signal, onProgress, ...others } = Object(options) as ReproductionOptions;
      const [unknown] = Object.keys(others);
      if (unknown !== undefined && typeof options === 'object') {
        throw new LabError('option', `There is no option "${unknown}". reproductions takes paper.`);
      }
      const run = { signal, onProgress };
      const { claims } = await runner.call<{ claims: Measured[] }>('reproductions', [paper], run);
      return claims.map(inWords);
    },
  };
}
