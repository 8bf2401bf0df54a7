/** Maps, plots, legends and tables. */

import { type CSSResult, css } from 'lit';

export const drawingStyles: CSSResult = css`
  cortexture-map, cortexture-mesh, cortexture-plot, cortexture-tiles, cortexture-ramp { display: block; }
  .stage { position: relative; margin-inline: auto; }
  canvas { display: block; width: 100%; contain: size; }
  cortexture-map canvas, .mesh canvas { border-radius: 6px; background: var(--well); }
  .mesh canvas { aspect-ratio: 1; cursor: grab; touch-action: pan-y pinch-zoom; }
  .plot canvas { min-height: 170px; max-height: 460px; }
  .points, .plot canvas { cursor: crosshair; }
  .picks, .plot .picks { cursor: pointer; }
  .grips { touch-action: none; }
  .handle { display: none; position: absolute; z-index: 1; width: 40px; height: 40px; translate: -50% -50%; cursor: crosshair; }
  .handle::after { content: ""; position: absolute; inset: 9px; border: 1.5px solid #fff; border-radius: 50%; box-shadow: 0 0 0 1px #10141c99; }
  @media screen and (any-pointer: coarse) {
    .handle { display: block; }
  }
  .cursor {
    position: absolute;
    width: 11px;
    height: 11px;
    translate: -50% -50%;
    border: 2px solid #fff;
    border-radius: 50%;
    box-shadow: 0 0 0 1.5px #10141c;
    pointer-events: none;
  }
  .readout { position: absolute; left: 5px; bottom: 5px; max-width: calc(100% - 10px); pointer-events: none; }
  .plot .readout { inset: -4px 0 auto auto; }
  .readout:not(:empty) {
    padding: 2px 7px;
    border-radius: 4px;
    background: #10141c;
    color: #fff;
    font-size: 12px;
    font-variant-numeric: tabular-nums;
  }
  .cover { position: absolute; inset: 0; display: grid; place-content: center; padding: 10%; color: var(--muted); font-size: 13px; text-align: center; }
  .side-by-side { display: flex; gap: 8px; align-items: start; }
  .side-by-side > * { flex: 1 1 0; min-width: 0; }
  /* Two maps in turn. Under reduced motion nothing is animated, and a switch picks one. */
  .wobble { display: grid; }
  .wobble > * { grid-area: 1 / 1; min-width: 0; }
  .wobble > :last-child { opacity: 0; animation: wobble 0.4s step-end infinite; }
  .wobble.right > :last-child { opacity: 1; }
  @keyframes wobble { 0% { opacity: 0; } 50% { opacity: 1; } }
  @media (prefers-reduced-motion: no-preference) {
    .if-still { display: none; }
  }
  .wraps { flex-wrap: wrap; gap: 16px; align-items: end; }
  .wraps > * { flex-basis: 280px; }

  .colour-bar { display: flex; gap: 7px; align-items: center; margin-top: 6px; color: var(--muted); font-size: 11.5px; white-space: nowrap; }
  cortexture-ramp { flex: 1; min-width: 16px; }
  cortexture-ramp canvas { height: 8px; border-radius: 4px; }
  .legend { display: flex; flex-wrap: wrap; gap: 0 14px; justify-content: center; margin: 4px 0 0; padding: 0; list-style: none; font-size: 12px; }
  .legend li { display: flex; gap: 6px; align-items: center; }
  .swatch { flex: none; width: 16px; height: 2.5px; background: currentColor; }
  .swatch.dashed { background: linear-gradient(90deg, currentColor 40%, transparent 0 60%, currentColor 0); }
  .swatch.points { width: 8px; height: 8px; border-radius: 4px; }
  .swatch.bars { width: 10px; height: 10px; }

  .tiles { display: grid; grid-template-columns: auto minmax(0, 1fr); gap: 2px 5px; color: var(--muted); font-size: 11px; }
  .tile-columns { grid-column: 2; display: grid; grid-auto-flow: column; grid-auto-columns: minmax(0, 1fr); text-align: center; }
  .tile-rows { display: grid; grid-auto-rows: 1fr; align-items: center; text-align: right; line-height: 1.1; }

  .numbers > summary { width: fit-content; padding: 3px 0; color: var(--muted); font-size: 12px; }
  .numbers > button { margin-top: 6px; }
  .table {
    max-height: 340px;
    overflow: auto;
    /* A shadow at the right edge, which the card's colour covers once there is no more to see. */
    background:
      linear-gradient(270deg, var(--card) 50%, transparent) right / 36px 100% no-repeat local,
      linear-gradient(270deg, var(--line), transparent) right / 18px 100% no-repeat;
  }
  .numbers .table { max-height: 220px; }
  @media print {
    .table, .numbers .table { max-height: none; overflow: visible; background: none; }
  }
  table { width: 100%; border-collapse: collapse; color: inherit; font-size: 12.5px; font-variant-numeric: tabular-nums; }
  th, td { padding: 3px 8px; border-bottom: 1px solid var(--line); font-weight: 400; text-align: right; }
  th:first-child { padding-left: 0; text-align: left; }
  thead th { position: sticky; top: 0; background: var(--card); font-weight: 600; vertical-align: bottom; }
`;
