/** The page of claims. */

import { type CSSResult, css } from 'lit';

export const claimsStyles: CSSResult = css`
  article > .claims { max-width: none; }
  .claims .lede, .claims .preface { max-width: 680px; }
  .claims .aside { color: var(--muted); font-size: 0.85rem; }
  .claims .differs { color: var(--alert); }
  .claims h2 { scroll-margin-top: 16px; outline: none; }
  .claims .yes { --tone: var(--green); --sign: "✓"; }
  .claims .partly { --tone: var(--gold); --sign: "≈"; }
  .claims .no { --tone: var(--alert); --sign: "✕"; }
  .claims .fit { --tone: var(--blue); --sign: "="; }
  .claims .untested { --tone: var(--muted); --sign: "?"; }

  .papers { display: grid; grid-template-columns: repeat(4, 1fr); gap: 12px; }
  .papers a { display: grid; grid-row: span 4; grid-template-rows: subgrid; gap: 0; padding: 14px 16px; border: 1px solid var(--line); border-radius: 12px; background: var(--card); color: var(--ink); text-decoration: none; }
  .papers a:hover { border-color: var(--accent); }
  .papers .kicker { margin: 0; font-size: 0.8rem; }
  .topic { font: 600 1.1rem/1.25 var(--heading-font); }
  .tally { display: flex; gap: 2px; margin-block: 12px 8px; }
  .tally span { flex: 1; height: 14px; border-radius: 2px; background: var(--tone); }
  .tally .untested { background: var(--line); }

  .rerun { display: flex; flex-wrap: wrap; gap: 6px 14px; align-items: center; margin-block: 16px; }
  .rerun p { margin: 0; color: var(--muted); font-size: 0.9rem; }
  .rerun button { padding: 8px 14px; border: 0; border-radius: 8px; background: var(--accent); color: var(--onAccent); font: inherit; font-size: 0.9rem; font-weight: 600; cursor: pointer; }
  .claims progress { width: 120px; max-width: 100%; accent-color: var(--accent); vertical-align: middle; }
  .papers progress { display: block; width: 100%; }

  .claims dl { display: grid; gap: 6px; margin-block: 28px 12px; font-size: 0.9rem; }
  .claims dl div { display: grid; grid-template-columns: 7rem 1fr; align-items: baseline; }
  .claims dd { margin: 0; }
  .badge { display: inline-block; padding: 2px 10px 2px 8px; border-radius: 99px; background: color-mix(in srgb, var(--tone) 18%, var(--card)); font-size: 0.82rem; font-weight: 600; white-space: nowrap; }
  .badge::before { content: var(--sign); content: var(--sign) / ""; margin-right: 5px; color: var(--tone); }

  .claims table { width: 100%; border: 1px solid var(--line); border-radius: 12px; border-spacing: 0; background: var(--card); font-size: 0.9rem; table-layout: fixed; }
  .claims :is(th, td) { padding: 16px; font-weight: 400; text-align: left; vertical-align: top; overflow-wrap: break-word; }
  .claims thead th { padding-block: 9px; color: var(--muted); font-size: 0.8rem; font-weight: 600; }
  .claims thead th:first-child { width: 33%; }
  .claims thead th:last-child { width: 6.4rem; }
  .claims tbody :is(th, td) { border-top: 1px solid var(--line); }
  .claims table p { margin: 0; }
  .claims table .claim { margin-block: 2px 4px; font-size: 0.97rem; line-height: 1.4; }
  .verdict > * { display: block; width: fit-content; margin-bottom: 6px; white-space: nowrap; }
  .verdict a { padding-block: 3px; }

  .check:not(:last-child) { margin-bottom: 14px; }
  .check p { display: flex; flex-wrap: wrap; gap: 0 12px; justify-content: space-between; }
  .needed { color: var(--muted); font-size: 0.85rem; }
  .check ul { display: flex; flex-wrap: wrap; gap: 0 16px; margin: 0; padding: 0; color: var(--muted); font-size: 0.85rem; list-style: none; }
  .check li { margin: 0; }
  .check b { color: var(--ink); font-weight: 600; font-variant-numeric: tabular-nums; }
  .gauge { position: relative; height: 8px; margin-block: 7px; border-radius: 4px; background: var(--well); }
  .zone { position: absolute; inset-block: 0; border-radius: 4px; background: color-mix(in srgb, var(--tone) 30%, var(--card)); }
  .mark { display: inline-block; box-sizing: border-box; width: 10px; height: 10px; margin-right: 6px; border: 2px solid var(--muted); border-radius: 50%; background: var(--card); }
  .mark.ours { border-color: var(--tone); background: var(--tone); }
  .mark.without { border-color: var(--purple); border-radius: 2px; rotate: 45deg; }
  .gauge .mark { position: absolute; top: -2px; width: 12px; height: 12px; margin-left: -6px; }
  .gauge, .mark, .tally, .badge { print-color-adjust: exact; }

  @media screen and (max-width: 760px) {
    .papers { grid-template-columns: 1fr 1fr; gap: 8px; }
    .papers a { padding: 12px; }
    .claims :is(table, tbody, tr, th, td) { display: block; box-sizing: border-box; }
    .claims thead { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
    .claims tbody tr { padding: 14px; }
    .claims tbody tr + tr { border-top: 1px solid var(--line); }
    .claims tbody :is(th, td) { padding: 0; border: 0; }
    .claims tbody td { margin-top: 10px; }
    .claims .verdict { display: flex; gap: 6px; align-items: center; }
    .verdict > * { margin: 0; }
    .verdict a { margin-left: auto; padding-block: 6px; }
  }
  @media print {
    .rerun, .verdict a { display: none; }
    .claims tr { break-inside: avoid; }
  }
`;
