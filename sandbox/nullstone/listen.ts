import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import type { Server as HttpServer } from 'node:http';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer as createTlsServer, type Server as TlsServer } from 'node:tls';

export interface Listener {
  port: number;
  /** The self-signed certificate, for `SSL_CERT_FILE` or `NODE_EXTRA_CA_CERTS`. It is made when first needed. */
  certificateFile(): Promise<string>;
  close(): Promise<void>;
}

const TLS_HANDSHAKE = 0x16;

/** Serves HTTP and HTTPS on one loopback port: Terraform's backend is at the API's host, and speaks only HTTPS. */
export async function listen(http: HttpServer, port: number): Promise<Listener> {
  const sockets = new Set<Socket>();
  let secure: ReturnType<typeof startTls> | undefined;
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket);
    socket.on('close', () => sockets.delete(socket)).on('error', () => socket.destroy());
    socket.once('data', (first) => {
      socket.pause().unshift(first);
      if (first[0] === TLS_HANDSHAKE)
        void (secure ??= startTls(http)).then(({ tls }) => tls.emit('connection', socket));
      else if (http.emit('connection', socket)) socket.resume();
    });
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    certificateFile: async () => (await (secure ??= startTls(http))).file,
    async close() {
      for (const socket of sockets) socket.destroy();
      await new Promise((resolve) => server.close(resolve));
      if (secure) rmSync((await secure).folder, { recursive: true, force: true });
    },
  };
}

async function startTls(http: HttpServer): Promise<{ tls: TlsServer; folder: string; file: string }> {
  const { default: selfsigned } = await import('selfsigned');
  const altNames = [
    { type: 7 as const, ip: '127.0.0.1' },
    { type: 2 as const, value: 'localhost' },
  ];
  const { cert, private: key } = await selfsigned.generate(
    [{ name: 'commonName', value: 'nullstone-gitops sandbox' }],
    {
      keyType: 'ec',
      algorithm: 'sha256',
      extensions: [{ name: 'subjectAltName', altNames }],
    },
  );
  const folder = mkdtempSync(join(tmpdir(), 'nullstone-sandbox-tls-'));
  const file = join(folder, 'certificate.pem');
  writeFileSync(file, cert);
  return { tls: createTlsServer({ cert, key }, (socket) => http.emit('connection', socket)), folder, file };
}
