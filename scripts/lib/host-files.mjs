// The files by which common static hosts are told to send the isolation headers.

import { HEADERS } from '../../cli/headers.mjs';

const lines = (format) => Object.entries(HEADERS).map(format).join('\n');
const json = (value) => `${JSON.stringify(value, null, 2)}\n`;

/** Their text, by name. docs/hosting.md says which host reads which. */
export const HOST_FILES = {
  _headers: `/*\n${lines(([name, value]) => `  ${name}: ${value}`)}\n`,
  '.htaccess': `<IfModule mod_headers.c>
${lines(([name, value]) => `  Header set ${name} "${value}"`)}
</IfModule>
<IfModule mod_mime.c>
  AddType application/wasm .wasm
</IfModule>
<IfModule mod_deflate.c>
  <IfModule mod_filter.c>
    AddOutputFilterByType DEFLATE application/wasm text/javascript application/javascript
  </IfModule>
</IfModule>
`,
  'nginx-headers.conf': `${lines(([name, value]) => `add_header ${name} "${value}" always;`)}
gzip on;
gzip_types application/wasm text/javascript application/javascript;
`,
  'vercel.json': json({
    headers: [
      { source: '/(.*)', headers: Object.entries(HEADERS).map(([key, value]) => ({ key, value })) },
    ],
  }),
  'staticwebapp.config.json': json({
    globalHeaders: HEADERS,
    mimeTypes: { '.wasm': 'application/wasm' },
  }),
};
