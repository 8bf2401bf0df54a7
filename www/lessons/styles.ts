/** What the lessons and the teachers' pages add to the site's style. */

import { type CSSResult, css } from 'lit';

export const lessonStyles: CSSResult = css`
  article > h3 { margin-block: 1.8em 0.4em; font-size: 1.05rem; }
  .aims { margin-block: 20px; padding-block: 2px; border-block: 1px solid var(--line); font-size: 0.95rem; }
  .aims p, .aims ul { margin-block: 10px; }
  .aims li + li { margin-top: 0.15em; }
  .aims ul + p { color: var(--muted); }

  article > cortexture-lab.before { max-width: 680px; margin-inline: auto; }
  .question { scroll-margin: 24px; margin-block: 18px; padding: 14px 18px 16px; border: 1px solid var(--accent); border-radius: 12px; background: var(--card); }
  .question fieldset { min-width: 0; margin: 0 0 10px; padding: 0; border: 0; }
  .question legend, .question .ask { margin: 0 0 8px; padding: 0; font-weight: 600; }
  .question .kicker { display: block; margin: 0 0 2px; }
  .question label { display: flex; gap: 10px; align-items: baseline; margin-inline: -8px; padding: 8px; border-radius: 8px; cursor: pointer; }
  .question label:hover, .question label:has(:checked) { background: var(--well); }
  .question input { flex: none; width: 1em; height: 1em; margin: 0; font: inherit; accent-color: var(--accent); translate: 0 0.14em; }
  .reasons { outline: none; }
  .reasons p { position: relative; margin: 10px 0 0; padding-left: 26px; }
  .reasons p::before { position: absolute; left: 0; font-weight: 700; }
  .reasons .right::before { content: "✓"; color: var(--green); }
  .reasons .wrong::before { content: "✕"; color: var(--alert); }

  .action { min-height: 40px; padding: 6px 16px; border: 1px solid var(--accent); border-radius: 8px; background: var(--accent); color: var(--onAccent); font: inherit; font-size: 0.92rem; cursor: pointer; }
  .action.plain { background: none; color: var(--accent); }
  .action[aria-disabled="true"] { cursor: progress; }
  .actions { display: flex; flex-wrap: wrap; gap: 8px; }
  .outcome { color: var(--muted); font-size: 0.9rem; overflow-wrap: anywhere; }
  .outcome p { margin: 6px 0 0; }
  .trouble { padding: 10px 14px; border-radius: 8px; background: var(--alertWell); color: var(--alert); }
  .banner { position: sticky; top: 0; z-index: 5; }
  .banner p { display: flex; flex-wrap: wrap; gap: 6px 14px; align-items: center; justify-content: center; margin: 0; border-radius: 0; }
  .banner .action { min-height: 32px; padding-block: 2px; }

  .courses { padding: 0; list-style: none; }
  .courses li { display: grid; grid-template-columns: minmax(0, 1fr) auto; gap: 0 16px; align-items: center; margin: 0; padding-block: 10px; border-top: 1px solid var(--line); }
  .courses li > p { margin: 0; }
  .courses small { display: block; color: var(--muted); font-size: 0.88rem; }
  .courses small a { white-space: nowrap; }
  .courses .outcome { grid-column: 1 / -1; }
  @media (max-width: 520px) {
    .courses li { grid-template-columns: minmax(0, 1fr); justify-items: start; }
    .courses .action { margin-top: 8px; }
  }
  .drop { padding: 22px 18px; border: 2px dashed var(--line); border-radius: 12px; text-align: center; }
  .drop.over { border-color: var(--accent); background: var(--well); }
  .drop p { margin: 0 0 10px; }
  article > cortexture-class.pooled { max-width: none; margin-block: 22px; }

  .on-paper { display: none; }
  @media print {
    .on-paper { display: block; break-before: page; }
    .on-paper h3 { margin-bottom: 0; break-after: avoid; }
    .question { break-inside: avoid; }
    .question label { padding-block: 2px; }
    .action, .banner, .score, .drop { display: none; }
  }
`;
