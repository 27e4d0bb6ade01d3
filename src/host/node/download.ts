import type { Agent } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';
import fetch from 'node-fetch';
import { getProxyForUrl } from 'proxy-from-env';
import { InputError } from '../../errors.js';
import { LIMITS, megabytes, tooLarge } from '../../formats/limits.js';
import { messageOf } from '../../text.js';
import type { DownloadOptions } from '../host.js';
import { NO_PROGRESS } from '../host.js';
import { progressBar } from './progress.js';

const ATTEMPTS = 3;

/** A failure that another attempt would only repeat. */
class FinalFailure extends Error {}

/** Fetches a URL whole, through the proxy that the environment names. */
export async function download(url: string, options: DownloadOptions = {}): Promise<Buffer> {
  if (!URL.canParse(url)) throw new InputError(`${url} is not a valid address.`);
  const { origin, pathname } = new URL(url);
  // Without the password or query, which may be secret.
  const address = origin + pathname;
  const settings = {
    silenceSeconds: 30,
    retrySilence: true,
    maxBytes: LIMITS.downloadBytes,
    maxSeconds: LIMITS.downloadSeconds,
    ...options,
  };
  for (let attempt = 1; ; attempt++) {
    try {
      return await fetchOnce(url, address, settings);
    } catch (error) {
      if (error instanceof InputError) throw error;
      if (error instanceof FinalFailure || attempt === ATTEMPTS) {
        const cause = (error as NodeJS.ErrnoException).code ?? messageOf(error).replaceAll(url, address);
        throw new InputError(`Could not download ${address}: ${NETWORK_CAUSES[cause] ?? cause}.`);
      }
      await sleep(200 * attempt);
    }
  }
}

const NETWORK_CAUSES: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was cut',
  ERR_STREAM_PREMATURE_CLOSE: 'the connection was cut',
  ENOTFOUND: 'the host was not found',
  EAI_AGAIN: 'the host was not found',
  ENETUNREACH: 'there is no network',
};

async function fetchOnce(url: string, address: string, settings: Required<DownloadOptions>): Promise<Buffer> {
  const { silenceSeconds, retrySilence, maxBytes, maxSeconds } = settings;
  const controller = new AbortController();
  let answered = false;
  const silence = setTimeout(() => {
    const Failure = answered || retrySilence ? Error : FinalFailure;
    controller.abort(new Failure(`the server was silent for ${silenceSeconds} s`));
  }, silenceSeconds * 1000);
  const deadline = setTimeout(
    () => controller.abort(new FinalFailure(`it took longer than the limit of ${maxSeconds} s`)),
    maxSeconds * 1000,
  );
  const overLimit = () => tooLarge(`${address} is over the download limit of ${megabytes(maxBytes)}`);
  let progress = NO_PROGRESS;
  try {
    const agent = (target: URL) => proxyAgent(target, controller.signal);
    const response = await fetch(url, { signal: controller.signal, agent });
    answered = true;
    if (!response.ok) {
      const Failure = response.status >= 500 || [408, 429].includes(response.status) ? Error : FinalFailure;
      throw new Failure(`the server answered ${response.status} ${response.statusText}`);
    }
    const announced = Number(response.headers.get('content-length'));
    if (announced > maxBytes) throw overLimit();
    progress = progressBar(address.slice(address.lastIndexOf('/') + 1), announced);
    const chunks: Buffer[] = [];
    let received = 0;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Buffer>) {
      silence.refresh();
      chunks.push(chunk);
      received += chunk.length;
      if (received > maxBytes) throw overLimit();
      progress.update(received);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw controller.signal.aborted ? controller.signal.reason : error;
  } finally {
    clearTimeout(silence);
    clearTimeout(deadline);
    progress.stop();
    controller.abort();
  }
}

function proxyAgent(target: URL, signal: AbortSignal): Agent | undefined {
  const proxy = getProxyForUrl(target.href);
  if (!proxy) return undefined;
  // The signal also closes the socket to a proxy that never answers.
  return target.protocol === 'https:'
    ? new HttpsProxyAgent(proxy, { signal })
    : new HttpProxyAgent(proxy, { signal });
}
