/** The page for teachers: lessons to set, a class's results, and how to embed a figure. */

import { html, nothing, type TemplateResult } from 'lit';
import { classSection } from '../class/section.ts';
import { EXTERNAL, reachWarning } from '../element/snippets.ts';
import { siteUrl } from '../lab/hosts/site-url.ts';
import { CATALOGUE } from '../lessons/catalogue.ts';
import { LESSONS } from '../lessons/index.ts';
import { type Lesson, minutesOf } from '../lessons/lesson.ts';
import { packageButton } from '../scorm/button.ts';

const FIGURE = 'view="depth" stimulus="terraces" panels="image mesh" controls="scene.texture"';

function snippet(name: string, code: string): TemplateResult {
  return html`<pre data-snippet=${name}><code>${code}</code></pre>`;
}

function course(lesson: Lesson): TemplateResult {
  const { title, paper } = CATALOGUE[lesson.name];
  return html`<li>
    <p>
      <a href="#page=${lesson.name}">${title}</a>
      <small>${paper} · ${minutesOf(lesson)} minutes ·
        <a href="#page=${lesson.name}-notes" aria-label="Teacher’s notes: ${title}">Teacher’s notes</a></small>
    </p>
    ${packageButton(lesson.name)}
  </li>`;
}

export function teachersPage(theme: string): TemplateResult {
  const site = siteUrl?.protocol.startsWith('http') ? siteUrl.href : 'https://example.org/lab/';
  const tags = `<script src="${site}cortexture.js" defer ${EXTERNAL}></script>\n<cortexture-lab ${FIGURE}></cortexture-lab>`;
  const address = `${site}index.html#embed=1&view=depth&stimulus=terraces&panels=image,mesh&controls=scene.texture`;
  const iframe = `<iframe title="Shape from texture" width="100%" height="600" style="border: 0" ${EXTERNAL} src="${address.replaceAll('&', '&amp;')}"></iframe>`;
  return html`
    <p class="kicker">For teachers</p>
    <h1>Teach with live models</h1>
    <p class="lede">
      Set a lesson, pool your class's results, or put a figure in your own page. Each student's
      browser does the computing, so a class of any size costs nothing.
    </p>

    <h2>Set a lesson, with no web space</h2>
    <p>
      Each lesson asks for predictions, and explains the wrong ones. Give students its link, or upload
      its SCORM package to a course system such as Moodle, Canvas or Blackboard.
    </p>
    <ul class="courses">${LESSONS.map(course)}</ul>
    <p>
      A package is one ZIP file, in SCORM 1.2. It tells the course system when a student has made every
      prediction, and lets them leave and carry on. Its score is the share of first predictions that
      were right. Predictions come before the teaching, so give credit for completing it, and read the
      score as a guide to what surprised them. Unzipped, its <code>index.html</code> is a plain page.
    </p>
    <p>
      <b>Tested</b> against scorm-again, an open implementation of the standard. <b>Not tested</b> in any
      real course system, so try it as a student first.
    </p>

    <h2>Pool your class's results</h2>
    <p>
      Ask students to take <a href="#view=experiment">You against the model</a>, press
      <b>Save my run</b>, and hand in the file. It holds no name. The files are read in your browser,
      and nothing is sent anywhere.
    </p>
    ${classSection(theme)}

    <h2>Put a live figure in your course page</h2>
    <p>Any course page can show a figure from a published copy of this site, with no special headers.</p>
    <ol>
      <li>Open any view and set it up as you want your students to find it.</li>
      <li>Press <b>Copy embed code</b> under the figure.</li>
      <li>Paste it into your page's HTML editor.</li>
    </ol>
    ${reachWarning() ? html`<p class="try">${reachWarning()}</p>` : nothing}
    <p>
      <b>Copy link</b> gives the same figure as an address, for slides or an assignment. To show
      only a part of a view, start from one of the snippets below. They all give this:
    </p>
    <cortexture-lab view="depth" stimulus="terraces" panels="image mesh" controls="scene.texture"
      theme=${theme}></cortexture-lab>

    <h3>Plain HTML</h3>
    <p>One script tag serves any number of figures, and each fits its own height.</p>
    ${snippet('html', tags)}
    <p><b>Tested</b> in Chromium, Firefox and WebKit, the engine of Safari, with the script on another site.</p>

    <h3>Canvas, Blackboard and other course systems</h3>
    <p>These usually remove script tags but keep iframes. Adjust the height to suit your page.</p>
    ${snippet('iframe', iframe)}
    <p>
      <b>Tested</b> as a cross-origin iframe, and in a sandbox that allows only scripts.
      <b>Not tested</b> inside any real course system. Add <code>allow="camera"</code> if students
      should use theirs.
    </p>

    <h3>Moodle</h3>
    <p>
      Moodle removes iframes wherever it cleans text: in forum posts, and on some sites everywhere.
      The figure then vanishes when you save. A resource of its own is never cleaned:
    </p>
    <ol>
      <li>Choose <b>Add an activity or resource</b>, then <b>URL</b>.</li>
      <li>Paste the figure's address. <b>Copy embed code</b> gives it, under the iframe.</li>
      <li>Under <b>Appearance</b>, set <b>Display</b> to <b>Embed</b>.</li>
    </ol>
    ${snippet('address', address)}
    <p>
      In a forum post, paste a link instead. <b>Tested</b> as an address in a frame.
      <b>Not tested</b> inside Moodle itself.
    </p>

    <h3>Quarto, R Markdown and pandoc</h3>
    <p>
      Put the HTML in a raw block. Keep <code>${EXTERNAL}</code>: without it, a self-contained
      document swallows the script and leaves its other files behind.
    </p>
    ${snippet('quarto', `\`\`\`{=html}\n${tags}\n\`\`\``)}
    <p>
      <b>Tested</b> with pandoc and <code>--embed-resources</code>. <b>Not tested</b> with Quarto or
      R Markdown themselves, which are built on it.
    </p>

    <h3>Slides and handouts</h3>
    <p>
      The plain HTML works on a slide. A key or a swipe that the figure uses does not turn the
      slide; click beside the figure to give them back. <b>Tested</b> in reveal.js.
    </p>
    <p>
      Any page with figures prints whole, in light colours. Give it a few seconds first: figures
      that are out of sight are computed one by one.
    </p>

    <h3>The whole lab in one file</h3>
    <p>
      ${
        siteUrl
          ? html`<a href="cortexture.html" download>cortexture.html</a>`
          : html`This file, <code>cortexture.html</code>,`
      }
      needs no web space. Upload it as a course file or send it by mail: it runs from a
      disk, with no network. <b>Tested</b> from a disk in all three browsers.
    </p>

    <h3>Choosing what shows</h3>
    <p>These are attributes of the element. An iframe takes the same names in its address.</p>
    <ul>
      <li><code>view</code>: depth, boundaries, stereo, eyes or experiment.</li>
      <li><code>stimulus</code>: a built-in picture. <code>src</code>: the address of your own.</li>
      <li><code>panels</code>: the panels to show, such as <code>image depth mesh</code>.</li>
      <li>
        <code>controls</code>: <code>none</code>, or the ones to keep, such as
        <code>scene.shape model.feedback</code>. Add <code>tools</code> for each panel's own, and
        <code>share</code> for the link and export buttons.
      </li>
      <li><code>params</code>: settings, written as in a link: <code>scene.seed=7&amp;mesh.texture=true</code>.</li>
      <li><code>theme</code>: light, dark or auto.</li>
    </ul>
    <p>
      Misspell a name, and the figure lists the ones that it knows. The
      <a href="#page=lessons">lessons</a> are built in just this way.
    </p>`;
}
