/** The host in a browser that has imported the library, directly or through a bundler. */

import { urls } from 'virtual:urls';
import type { Host } from '../protocol.ts';
import { compileFrom, webHost } from './web.ts';

export const host: Host = webHost((build) => compileFrom(urls[build]));
