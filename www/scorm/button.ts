/** The button that makes a lesson's package in the browser. */

import { html, nothing, type TemplateResult } from 'lit';
import { siteUrl } from '../lab/hosts/site-url.ts';
import { CATALOGUE, type LessonName } from '../lessons/catalogue.ts';
import { redrawn } from '../ui/redrawn.ts';
import { download } from '../ui/save.ts';

type Outcome = 'working' | { saved: string } | { failure: string };

const outcomes = new Map<LessonName, Outcome>();

/** The text of `cortexture.html`, which may be this very page. */
async function singleFile(): Promise<string> {
  if (!siteUrl) return document.body.innerHTML;
  const url = new URL('cortexture.html', siteUrl);
  const response = await fetch(url, { cache: 'no-cache' }).catch(() => undefined);
  if (!response?.ok) throw new Error(`This page could not read ${url.href}.`);
  return response.text();
}

async function save(name: LessonName): Promise<Outcome> {
  try {
    const [{ scormPackage, scriptsIn }, text] = await Promise.all([
      import('./package.ts'),
      singleFile(),
    ]);
    const scripts = scriptsIn(text);
    if (scripts.length === 0) throw new Error('cortexture.html has lost its scripts.');
    const saved = `cortexture-${name}-scorm.zip`;
    download(new File([scormPackage(name, scripts)], saved, { type: 'application/zip' }));
    return { saved };
  } catch (error) {
    return { failure: (error as Error).message };
  }
}

function report(name: LessonName, outcome: Outcome | undefined): unknown {
  if (!outcome) return nothing;
  if (outcome === 'working') return html`<p>Making the package…</p>`;
  if ('saved' in outcome) {
    return html`<p>Saved ${outcome.saved}. Upload it as it is, without unzipping it.</p>`;
  }
  // A page that is opened from a disk may read no other file, but the single file can read itself.
  return html`<p class="trouble">${outcome.failure}
    <a href="cortexture.html#page=teachers">Open cortexture.html</a> and make the package there, or
    run <code>npx cortexture scorm ${name} ${name}.zip</code>.</p>`;
}

export function packageButton(name: LessonName): unknown {
  return redrawn((redraw): TemplateResult => {
    const working = outcomes.get(name) === 'working';
    const make = async (): Promise<void> => {
      if (working) return;
      outcomes.set(name, 'working');
      redraw();
      outcomes.set(name, await save(name));
      redraw();
    };
    return html`<button class="action plain" aria-disabled=${working} @click=${make}
        aria-label="SCORM package: ${CATALOGUE[name].title}">SCORM package</button>
      <div class="outcome" role="status">${report(name, outcomes.get(name))}</div>`;
  });
}
