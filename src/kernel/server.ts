import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import type { Executor } from 'tslab/dist/executor.js';
import type { ZmqServer as Server } from 'tslab/dist/jupyter.js';
import { viewOf } from '../display/show.js';
import { KERNEL_DISPLAY, type MimeBundle, RENDER } from '../display/view.js';
import type { Cells, Outcome } from './cells.js';
import { JupyterHandlerImpl, ZmqServer } from './tslab.js';

type Message = Parameters<Server['handleExecute']>[1];
type Socket = Server['shell'];

/** How long after a failure the requests that were already sent, as by "Run All", take to arrive. */
const ARRIVAL_MS = 50;

function bundleOf(value: unknown): MimeBundle | Promise<MimeBundle> {
  return viewOf(value)?.[RENDER]() ?? { 'text/plain': typeof value === 'string' ? value : inspect(value) };
}

/** Shift-Tab between a call's brackets asks about the function. */
function inspectCall(executor: Executor, source: string, position: number): ReturnType<Executor['inspect']> {
  let depth = 0;
  let at = position;
  while (at > 0 && depth >= 0) depth += { ')': 1, '(': -1 }[source[--at]] ?? 0;
  return executor.inspect(source, position) ?? executor.inspect(source, Math.max(0, at - 1));
}

/** tslab's server, with errors and results sent as Jupyter's protocol has them. */
export class KernelServer extends ZmqServer {
  private queue: Promise<void> = Promise.resolve();
  private received = 0;
  private abortedUpTo = 0;
  private count = 0;
  private outputs: Promise<void> = Promise.resolve();

  constructor(
    private readonly cells: Cells,
    connectionFile: string,
  ) {
    const { executor } = cells;
    // tslab's handler is only asked to redirect the output, so it has nothing to execute.
    const handled = {
      ...executor,
      execute: async () => true,
      inspect: (source: string, at: number) => inspectCall(executor, source, at),
    };
    super(new JupyterHandlerImpl(handled, false), connectionFile);
  }

  override async init(): Promise<void> {
    await super.init();
    // Otherwise ZeroMQ defers a send after a few hundred in a row, and throws on the next.
    for (const socket of [this.iopub, this.shell, this.control]) socket.sendTimeout = 0;
  }

  /** tslab warns of a request that it does not know, before its first `await`, and into a cell's output. */
  override handleShellMessage(socket: Socket, ...parts: Buffer[]): Promise<void> {
    const { warn } = console;
    console.warn = () => {};
    try {
      return super.handleShellMessage(socket, ...parts);
    } finally {
      console.warn = warn;
    }
  }

  /** Every request passes through here, so this is where one that tslab leaves unanswered gets its reply. */
  override publishStatus(status: string, request: Message): void {
    super.publishStatus(status, request);
    if (status === 'busy' && request.header.msg_type === 'history_request') {
      this.send(this.shell, request, 'history_reply', { status: 'ok', history: [] });
    }
  }

  override handleKernelInfo(socket: Socket, request: Message): void {
    this.send(socket, request, 'kernel_info_reply', { status: 'ok', ...this.handler.handleKernel() });
  }

  override handleCommInfoRequest(socket: Socket, request: Message): void {
    this.send(socket, request, 'comm_info_reply', { status: 'ok', comms: {} });
  }

  override handleExecute(socket: Socket, request: Message): Promise<void> {
    const ticket = ++this.received;
    this.queue = this.queue.then(async () => {
      const reply = ticket <= this.abortedUpTo ? { status: 'aborted' } : await this.execute(request);
      this.send(socket, request, 'execute_reply', { execution_count: this.count, ...reply });
    });
    return this.queue;
  }

  override close(): void {
    super.close();
    // A timer or a server that a cell started would keep the process alive.
    setTimeout(() => process.exit(0), 100).unref();
  }

  private async execute(request: Message): Promise<object> {
    const content = request.content as { code: string; silent?: boolean; stop_on_error?: boolean };
    const execution_count = content.silent ? this.count : ++this.count;
    const publish = (type: string, body: object) => this.send(this.iopub, request, type, body);
    publish('execute_input', { code: content.code, execution_count });

    let failure: Outcome['error'];
    let waiting = 0;
    // A chart takes a moment to draw, and whatever follows it waits its turn.
    const output = (type: string, body: object | Promise<object>): void => {
      if (waiting === 0 && !(body instanceof Promise)) {
        publish(type, body);
        return;
      }
      waiting++;
      const settled = Promise.resolve(body).catch((error) => {
        failure ??= this.cells.describe(error);
      });
      this.outputs = this.outputs.then(async () => {
        const ready = await settled;
        if (ready) publish(type, ready);
        waiting--;
      });
    };
    const display = (type: string, value: unknown, more = {}) =>
      output(type, (async () => ({ data: await bundleOf(value), metadata: {}, ...more }))());

    Object.assign(globalThis, { [KERNEL_DISPLAY]: (value: unknown) => display('display_data', value) });
    await this.handler.handleExecute(
      request.content as never,
      (name, text) => output('stream', { name, text }),
      (data, update) => output(update ? 'update_display_data' : 'display_data', data),
    );
    const { value, error } = await this.cells.run(content.code, execution_count);
    if (value !== undefined) display('execute_result', value, { execution_count });
    await this.outputs;

    failure = error ?? failure;
    if (!failure) return { status: 'ok', user_expressions: {}, payload: [] };
    publish('error', failure);
    if (content.stop_on_error !== false) {
      await sleep(ARRIVAL_MS);
      this.abortedUpTo = this.received;
    }
    return { status: 'error', ...failure };
  }

  private send(socket: Socket | Server['iopub'], request: Message, type: string, content: object): void {
    const reply = request.createReply();
    reply.header.msg_type = type;
    reply.content = content as never;
    reply.signAndSend(this.connInfo.key, socket);
  }
}
