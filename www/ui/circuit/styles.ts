/** The circuit's diagram, an opened stage, and the comparison of percepts. */

import { type CSSResult, css } from 'lit';
import { WIDE_FROM } from './geometry.ts';

export const circuitStyles: CSSResult = css`
  .circuit { container-type: inline-size; }
  .chooser { width: fit-content; }
  .chooser .name { display: none; }
  .circuit [data-area] { --area: var(--blue); }
  .circuit [data-area="V2"] { --area: var(--green); }
  .circuit :is([data-area^="V4"], [data-area^="Beyond"]) { --area: var(--purple); }
  .circuit [data-area="Ours"] { --area: var(--gold); }
  .circuit .area { padding: 0 6px; border: 1.5px solid var(--area); border-radius: 9px; background: var(--card); font-size: 10.5px; font-weight: 650; line-height: 14px; white-space: nowrap; }

  cortexture-diagram { display: block; position: relative; }
  .diagram { position: relative; max-width: 420px; margin: 4px auto 10px; aspect-ratio: var(--narrow); }
  .diagram > cortexture-wires, .diagram > cortexture-wires canvas { position: absolute; inset: 0; height: 100%; }
  .node, .scissors { position: absolute; left: var(--narrow-x); top: var(--narrow-y); }
  .node {
    --area: var(--muted);
    display: flex;
    flex-direction: column;
    width: var(--narrow-w);
    height: var(--narrow-h);
    padding: 3px;
    border: 1px solid color-mix(in srgb, var(--area) 45%, var(--card));
    border-radius: 10px;
    background: color-mix(in srgb, var(--area) 9%, var(--card));
    line-height: 1.2;
    text-align: center;
    white-space: nowrap;
    transition: box-shadow 0.15s;
  }
  .node[data-area="Ours"] { border: 1.5px dashed var(--area); }
  .node:has(.opens:hover) { box-shadow: 0 3px 14px color-mix(in srgb, var(--area) 40%, transparent); }
  .node:has([aria-expanded="true"]) { box-shadow: 0 0 0 2.5px var(--area); }
  .node > b { margin-block: auto; font-size: 11.5px; font-weight: 650; }
  .node > small { display: none; margin-bottom: auto; color: var(--muted); font-size: 11.5px; }
  .node.silenced > :is(b, small) { color: var(--alert); }
  .node.silenced > b { text-decoration: line-through; }
  .screen { position: relative; display: flex; flex: none; align-items: center; justify-content: center; aspect-ratio: 1; min-height: 0; border-radius: 7px; background: #0e0e0e; overflow: hidden; }
  .screen:has(:focus-visible) { outline: 2px solid var(--accent); outline-offset: 2px; }
  .screen > cortexture-mesh { flex: 1; }
  .circuit :is(.screen, .percept) canvas { background: #0e0e0e; }
  .screen canvas { border-radius: 0; }
  .screen .cursor { display: none; }
  .screen .area { position: absolute; top: 3px; left: 3px; }
  .sight { position: relative; }
  .reading { position: absolute; bottom: 3px; padding: 1px 6px; border-radius: 4px; background: #10141c; color: #fff; font-size: 11px; font-variant-numeric: tabular-nums; pointer-events: none; }
  .probe { position: absolute; width: 36px; translate: -50% -50%; fill: none; stroke: #fff; stroke-width: 2.4; stroke-linecap: round; pointer-events: none; }
  .probe .rim { stroke: #10141c; stroke-width: 5; }
  .probe .disc { fill: #10141cd9; stroke-width: 1.5; }
  .opens, .opens:hover { position: absolute; inset: 0; border: 0; border-radius: 10px; background: none; }
  /* On a phone its face is smaller than the button, or it would hide the arrow. */
  .diagram .scissors { display: none; z-index: 1; width: 26px; height: 26px; min-height: 0; padding: 0; translate: -50% -50%; border: 0; border-radius: 50%; background: none; color: var(--muted); }
  .scissors svg { width: 18px; margin: auto; padding: 2px; border: 1px solid var(--line); border-radius: 50%; background: var(--card); display: block; fill: none; stroke: currentColor; stroke-width: 1.5; stroke-linecap: round; }
  .scissors:hover svg { border-color: var(--alert); color: var(--alert); }
  .diagram:is(:hover, :focus-within, .opened) .scissors, .diagram .scissors[aria-pressed="true"] { display: block; }
  .inside button[aria-pressed="true"], .scissors[aria-pressed="true"] svg { border-color: var(--alert); background: var(--alertWell); color: var(--alert); }

  .panel:not(:has(.scissors)) .if-scissors { display: none; }
  .circuit .legend { color: var(--muted); }
  .circuit .hues { gap: 0; }
  .circuit .swatch.hue { width: 12px; height: 3px; border-radius: 2px; }
  .hues .hue:last-of-type { margin-right: 4px; }
  .swatch.blunt { height: 10px; clip-path: polygon(0 40%, 80% 40%, 80% 0, 100% 0, 100% 100%, 80% 100%, 80% 60%, 0 60%); }

  .inside { display: grid; grid-template-columns: minmax(0, 1fr); gap: 10px 32px; margin-top: 12px; padding: 10px; border: 1px solid var(--line); border-top: 3px solid var(--area); border-radius: 10px; outline: 0; }
  .banner { display: flex; flex-wrap: wrap; grid-column: 1 / -1; gap: 6px; align-items: center; }
  .banner strong { font: 600 18px/1.2 var(--heading-font); }
  .banner .area { margin-right: auto; }
  .equations { margin-block: 10px; padding: 4px; border-radius: 8px; background: var(--page); font-size: clamp(12px, 3.9cqw, 17px); }
  .equations math { margin-block: 0.6em; font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", "Noto Sans Math", "DejaVu Math TeX Gyre", math; }
  .channels { display: grid; grid-template-columns: auto minmax(0, 1fr); gap: 3px; margin-bottom: 6px; }
  .channels .tiles { display: block; }
  .channels :is(.tile-columns, .tile-rows) { display: none; }
  .across { display: grid; grid-column: 2; grid-auto-flow: column; grid-auto-columns: minmax(0, 1fr); }
  .down { display: grid; grid-auto-rows: minmax(0, 1fr); }
  .circuit .heading { display: flex; flex-direction: column; gap: 5px; align-items: center; justify-content: center; min-height: 24px; margin: 1px; padding: 0 3px; font-size: 10.5px; white-space: nowrap; }
  .circuit .across .heading { justify-content: end; padding: 7px 0 2px; }
  .circuit .heading[aria-pressed="true"] { text-decoration: line-through; }
  .others { display: flex; gap: 4px; align-items: center; margin-bottom: 6px; }
  .circuit .others .heading { min-height: 28px; padding-inline: 8px; font-size: 12px; }
  .field { display: flex; gap: 8px; align-items: center; align-self: start; }
  .field > cortexture-map { flex: 0 0 64px; }

  /* It stays in sight of whichever switch is pressed. */
  .loss:not(.unseen) { position: sticky; bottom: 8px; z-index: 1; display: grid; grid-template-columns: 78px 78px minmax(0, 1fr); gap: 4px 6px; align-items: center; margin-top: 12px; padding: 8px; border: 1px solid var(--line); border-radius: 10px; background: var(--card); box-shadow: 0 2px 16px #10141c33; }
  .docked .loss:not(.unseen) { bottom: 54px; }
  .circuit:has(.percept) button { scroll-margin-bottom: 240px; }
  .percept { font-size: 11.5px; font-weight: 600; text-align: center; }
  .verdict { order: 1; grid-column: 1 / -1; font-size: 12.5px; line-height: 1.35; }
  .verdict small { color: var(--alert); font-size: inherit; font-weight: 600; }
  .loss > button { grid-column: 3; justify-self: end; padding-inline: 16px; font-weight: 600; }

  @container (min-width: ${WIDE_FROM}px) {
    .diagram { max-width: 1180px; aspect-ratio: var(--wide); }
    .node, .scissors { left: var(--wide-x); top: var(--wide-y); }
    .node { width: var(--wide-w); height: var(--wide-h); }
    .scissors svg { width: 26px; padding: 5px; }
    .inside { padding: 12px 16px 16px; }
    .loss:not(.unseen) { grid-template-columns: 116px 116px minmax(0, 1fr) auto; max-width: 860px; margin-inline: auto; padding: 10px 16px 6px 10px; }
    .verdict { order: 0; grid-column: 3; padding-inline: 14px; font-size: 15px; }
    .verdict small { display: block; margin-bottom: 4px; font-size: 12.5px; }
    .loss > button { grid-column: 4; }
  }
  @container (min-width: 940px) {
    .node { padding: 4px; }
    .node > b { margin-block: auto 1px; font: 600 15px/1.15 var(--heading-font); }
    .node > small { display: block; }
    .probe { width: 48px; }
    .inside { grid-template-columns: minmax(0, 1fr) minmax(0, 1fr); grid-template-rows: auto auto 1fr; }
    .cells { grid-area: 2 / 2 / 4; }
    .field > cortexture-map { flex-basis: 104px; }
  }
  /* A saved picture has neither backgrounds nor turned boxes, and nothing in it may overlap. */
  .saving .circuit .loss:not(.unseen) { position: static; }
  .saving .screen .area { color: #fff; }
  .saving .circuit .hue { rotate: none !important; }
  @media print {
    .panel:has(.inside) { break-inside: auto; }
    .circuit { display: flex; flex-direction: column; }
    .inside { order: 1; }
    .diagram, .inside, .loss { break-inside: avoid; }
    .circuit.circuit :is(.scissors, .probe, .reading, .banner button, .loss > button) { display: none; }
    .circuit .loss:not(.unseen) { position: static; box-shadow: none; }
  }
`;
