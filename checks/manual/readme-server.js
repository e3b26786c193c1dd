import { readPage } from '../support/markdown.js';

const CURL = /^curl localhost:3000(\S+) .* -d '(.*)'\n# (.*)$/m;

/** The README's Nest server as an example that ends: on a free port, it answers the README's curl and then closes. */
export function readmeServer() {
  const { blocks } = readPage('README.md');
  const server = blocks.find(({ info }) => info === 'ts server');
  const curl = blocks.map(({ code }) => CURL.exec(code)).find(Boolean);
  if (!server || !curl) {
    throw new Error('README.md needs a `ts server` block, and a curl command with its answer in a comment below');
  }
  const [, route, body, answer] = curl;
  const visit = `
    const address = await app.getUrl();
    const request = { method: 'POST', headers: { 'content-type': 'application/json' } };
    const accepted = await fetch(address + '${route}', { ...request, body: '${body}' });
    console.log(await accepted.text()); // ${answer}
    const refused = await fetch(address + '${route}', { ...request, body: '{}' });
    console.log(refused.status); // 400
    const document: any = await (await fetch(address + '/docs-json')).json();
    console.log(Object.keys(document.components.schemas.User.properties)); // [ 'email', 'password' ]
    await app.close();
  `;
  return { ...server, code: server.code.replace('listen(3000', 'listen(0') + visit };
}
