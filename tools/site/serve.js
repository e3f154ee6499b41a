import { once } from "node:events";
import { createServer } from "node:http";
import sirv from "sirv";

/**
 * Serves a folder on loopback as a plain static host would: no special headers.
 * @param {string} folder
 * @param {{port?: number, base?: string, maxAge?: number}} [options] `base` is a sub-path
 */
export async function serve(folder, { port = 0, base = "", maxAge } = {}) {
  const files = sirv(folder, { dev: maxAge === undefined, etag: true, maxAge });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(`${base}/`)) return void response.writeHead(404).end();
    request.url = request.url.slice(base.length);
    files(request, response);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    server,
    url: `http://127.0.0.1:${address.port}${base}/`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
