/** A lesson as a SCORM 1.2 package. The teachers' page and the command line both make it here. */

import { strToU8, zipSync } from 'fflate';
import { CATALOGUE, type LessonName } from '../lessons/catalogue.ts';

/** Fixed, so that a package is the same whenever it is made. A ZIP file's dates are in local time. */
const DATE = new Date(2020, 0, 1, 12);

const escaped = (text: string): string =>
  text.replace(/[&<>"]|[^ -~]/gu, (sign) => `&#${sign.codePointAt(0)};`);

/** The scripts of the text of `cortexture.html`, which between them hold the whole lab. */
export function scriptsIn(singleFile: string): string[] {
  const found = singleFile.matchAll(/<script data-cortexture(?:="")?>(.*?)<\/script>/gs);
  return [...found].map(([, code]) => code);
}

/** It names no schema files, which the package would then have to carry. */
function manifest(name: LessonName, title: string): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="cortexture-${name}" version="1"
  xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
  xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>${title}</title>
      <item identifier="lesson" identifierref="page" isvisible="true">
        <title>${title}</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="index.html">
      <file href="index.html"/>
    </resource>
  </resources>
</manifest>
`;
}

/** Everything is inline, so that no folder, header or MIME type of a course system's can matter. */
function page(name: LessonName, title: string, scripts: readonly string[]): string {
  return `<!doctype html>
<html lang="en" data-lesson="${name}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title}</title>
<link rel="icon" href="data:,">
</head>
<body>
<noscript>This lesson computes in your browser, so it needs JavaScript. Please turn it on.</noscript>
${scripts.map((code) => `<script data-cortexture>${code}</script>`).join('\n')}
</body>
</html>
`;
}

/** The bytes of the ZIP file. */
export function scormPackage(
  name: LessonName,
  scripts: readonly string[],
): Uint8Array<ArrayBuffer> {
  const title = escaped(CATALOGUE[name].title);
  const files = {
    'imsmanifest.xml': strToU8(manifest(name, title)),
    'index.html': strToU8(page(name, title, scripts)),
  };
  return zipSync(files, { mtime: DATE }) as Uint8Array<ArrayBuffer>;
}
