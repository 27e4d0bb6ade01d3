import { once } from 'node:events';
import { createServer } from 'node:http';

/** Runs `action` with the address of a server on loopback, and the requests that it has had. */
export async function withServer(handle, action) {
  const requests = [];
  const server = createServer((request, response) => handle(request, response, requests.push(request.url)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    return await action(`http://127.0.0.1:${server.address().port}`, requests, server);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}
