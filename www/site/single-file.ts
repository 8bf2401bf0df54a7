/** Starts the site in `cortexture.html`, which has one thread and so needs no service worker. */

import { start } from './main.ts';

start();
