/** The site around the figures. */

import { type CSSResult, css } from 'lit';

export const siteStyles: CSSResult = css`
  html { background: var(--page); color: var(--ink); font: 100%/1.55 var(--font); }
  html.embed { background: none; }
  body { margin: 0; }
  a { color: var(--accent); text-underline-offset: 3px; }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
  main:focus-visible { outline: none; }
  .wide { --gutter: clamp(12px, 2.5vw, 32px); box-sizing: border-box; max-width: 1200px; margin-inline: auto; padding-inline: var(--gutter); }

  header { display: flex; flex-wrap: wrap; gap: 0 16px; align-items: center; padding-block: 10px 0; }
  .brand { display: flex; gap: 9px; align-items: center; color: var(--ink); font: 600 1.3rem var(--heading-font); text-decoration: none; }
  .brand svg { width: 26px; color: var(--accent); fill: var(--page); }
  header nav { display: flex; flex: 1; flex-wrap: wrap; gap: 0 2px; font-size: 0.9rem; }
  header nav a { padding: 6px 8px; border-radius: 6px; color: var(--muted); text-decoration: none; white-space: nowrap; }
  header nav a:hover, header nav a[aria-current="page"] { background: var(--well); color: var(--ink); }
  .menu, .print { margin-left: auto; padding: 6px 10px; border: 1px solid var(--line); border-radius: 6px; background: none; color: var(--muted); font: inherit; font-size: 0.8rem; cursor: pointer; }
  .menu { display: none; }
  .theme { display: grid; place-content: center; width: 36px; height: 36px; padding: 0; border: 0; border-radius: 6px; background: none; color: var(--muted); cursor: pointer; }
  .theme:hover { background: var(--well); }
  .theme svg { width: 17px; }
  @media (max-width: 1099px) {
    header { column-gap: 6px; }
    header.wide { padding-top: 6px; }
    .menu { display: block; min-height: 36px; color: var(--ink); font-size: 0.9rem; }
    .menu[aria-expanded="true"] { background: var(--well); }
    header nav { display: none; }
    [aria-expanded="true"] + nav { display: grid; order: 1; flex-basis: 100%; grid-template-columns: repeat(auto-fill, minmax(150px, 1fr)); margin-top: 6px; padding-bottom: 6px; border-bottom: 1px solid var(--line); }
    header nav a { padding-block: 10px; white-space: normal; }
  }

  h1, h2 { font-family: var(--heading-font); font-weight: 600; line-height: 1.2; }
  h1 { margin: 0; font-size: clamp(1.5rem, 3vw, 1.9rem); }
  .intro { display: flex; flex-wrap: wrap; gap: 4px 18px; align-items: baseline; margin-block: 16px; }
  .intro a { font-size: 0.9rem; }
  .intro p { flex-basis: 100%; margin: 0; color: var(--muted); font-size: 0.95rem; }
  @media (max-width: 600px), (max-height: 450px) {
    .intro { gap: 2px 12px; justify-content: space-between; margin-block: 6px 10px; }
    .intro h1 { font-size: 1.15rem; }
    .intro a, .intro p { font-size: 0.82rem; line-height: 1.35; }
  }
  @media (max-height: 450px) {
    .intro p { display: none; }
  }
  @media screen and (max-width: 600px) {
    .wide > cortexture-lab { margin-inline: calc(-1 * var(--gutter)); }
    .wide > cortexture-lab::part(figure) { border-inline: 0; border-radius: 0; }
  }
  footer { padding-block: 28px 40px; color: var(--muted); font-size: 0.82rem; }

  article { max-width: 940px; margin: 40px auto 0; }
  article > :not(cortexture-lab, .cards) { box-sizing: border-box; max-width: 680px; margin-inline: auto; }
  article h1 { font-size: clamp(1.8rem, 4vw, 2.5rem); }
  article h2 { margin-block: 2em 0.5em; font-size: 1.4rem; }
  article cortexture-lab { margin-block: 22px; }
  .kicker { margin-block: 0 8px; color: var(--accent); font-size: 0.85rem; font-weight: 600; }
  .print { float: right; margin-top: -5px; font-weight: 400; }
  .print.waits::after { content: " (waiting for the figures…)"; }
  .lede { font-size: 1.13rem; }
  .try { padding: 12px 16px; border-left: 3px solid var(--accent); border-radius: 0 8px 8px 0; background: var(--well); }
  .citation { color: var(--muted); font-size: 0.9rem; }
  li + li { margin-top: 0.4em; }
  code { font: 0.88em ui-monospace, Menlo, Consolas, monospace; overflow-wrap: anywhere; }
  pre { padding: 12px 14px; border-radius: 8px; background: var(--well); font-size: 0.92rem; white-space: pre-wrap; word-break: break-all; }
  .cards { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr)); gap: 16px; max-width: 680px; margin: 28px auto; }
  .cards a { padding: 18px 20px; border: 1px solid var(--line); border-radius: 12px; background: var(--card); color: var(--ink); text-decoration: none; }
  .cards a:hover { border-color: var(--accent); }
  .cards h2 { margin: 0 0 6px; font-size: 1.25rem; }
  .cards p:last-child { margin: 0; color: var(--muted); font-size: 0.92rem; }

  @media print {
    html { background: none; }
    header nav, header button, .intro a, .onward, .print, footer { display: none; }
    article { margin-top: 16px; }
    h2, .try { break-after: avoid; }
    .try { break-inside: avoid; }
  }
`;
