/** Serves dist/site twice, on free ports: with the isolation headers, and with none. */

import { listen, siteHandler } from '../../../cli/serve.mjs';

export default async function setup(): Promise<() => void> {
  const servers = [await listen(siteHandler({})), await listen(siteHandler())];
  [process.env.SINGLE_URL, process.env.THREADS_URL] = servers.map(({ url }) => url);
  return () => {
    for (const server of servers) server.close();
  };
}
