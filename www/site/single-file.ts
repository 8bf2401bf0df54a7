/**
 * Starts `cortexture.html`, which has one thread and so needs no service worker. A SCORM package has
 * the same scripts, in a page that names its lesson.
 */

import { start } from './main.ts';
import { readRoute } from './route.ts';

async function playLesson(name: string): Promise<void> {
  const [{ LESSONS }, { play }] = await Promise.all([
    import('../lessons/index.ts'),
    import('../scorm/player.ts'),
  ]);
  const lesson = LESSONS.find((one) => one.name === name);
  if (lesson) play(lesson);
  else start();
}

const { lesson } = document.documentElement.dataset;
// The lesson's own links lead to the rest of the lab. A course system's additions follow a `?`.
const { page, fields } = readRoute({ hash: location.hash, search: '' });
if (lesson && !page && !fields.view) void playLesson(lesson);
else start();
