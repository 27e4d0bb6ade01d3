import { createHmac, randomUUID, timingSafeEqual } from 'node:crypto';

// Jupyter's messages as frames. tslab has its own form of this, but does not export it.

export interface Connection {
  transport: string;
  ip: string;
  key: string;
  signature_scheme?: string;
  control_port: number;
  hb_port: number;
}

export interface Request {
  /** Who sent it, for the reply. */
  identities: Buffer[];
  header: { msg_type: string; username?: string };
  content: object;
}

const DELIMITER = '<IDS|MSG>';

export function addressOf({ transport, ip }: Connection, port: number): string {
  return `${transport}://${ip}${transport === 'ipc' ? '-' : ':'}${port}`;
}

export class Wire {
  constructor(
    private readonly connection: Connection,
    readonly session: string = randomUUID(),
  ) {}

  /** Nothing for a message that is not Jupyter's, or not signed with the connection's key. */
  read(frames: Buffer[]): Request | undefined {
    const at = frames.findIndex((frame) => frame.toString() === DELIMITER);
    const [signature, ...parts] = frames.slice(at + 1, at + 6);
    if (at < 0 || parts.length < 4) return undefined;
    const expected = Buffer.from(this.sign(parts));
    if (signature.length !== expected.length || !timingSafeEqual(signature, expected)) return undefined;
    return {
      identities: frames.slice(0, at),
      header: JSON.parse(`${parts[0]}`),
      content: JSON.parse(`${parts[3]}`),
    };
  }

  write(request: Request, type: string, content: object): (Buffer | string)[] {
    const header = {
      msg_id: randomUUID(),
      msg_type: type,
      session: this.session,
      username: request.header.username ?? '',
      date: new Date().toISOString(),
      version: '5.3',
    };
    const parts = [header, request.header, {}, content].map((part) => JSON.stringify(part));
    return [...request.identities, DELIMITER, this.sign(parts), ...parts];
  }

  private sign(parts: (Buffer | string)[]): string {
    const { key, signature_scheme = 'hmac-sha256' } = this.connection;
    if (!key) return '';
    const hmac = createHmac(signature_scheme.replace('hmac-', ''), key);
    for (const part of parts) hmac.update(part);
    return hmac.digest('hex');
  }
}
