import type { FileStore } from '../../../host/browser/file-store.js';
import { KernelThread } from '../kernel/thread.js';
import type { Site } from '../site.js';
import type { KernelOptions, Message, SharedModules, Signal } from './jupyter.js';

interface Needs {
  site: Site;
  drive: FileStore;
  Signal: SharedModules['@lumino/signaling']['Signal'];
  createMessage(parts: object): Message;
}

/** A kernel as JupyterLite wants one. It hands over one request at a time, and this relays it to a thread. */
export class WorkerKernel {
  readonly id: string;
  readonly name: string;
  readonly location: string;
  readonly ready = Promise.resolve();
  readonly disposed: Signal<void>;
  isDisposed = false;
  private readonly thread: KernelThread;

  constructor(
    private readonly options: KernelOptions,
    private readonly needs: Needs,
  ) {
    ({ id: this.id, name: this.name, location: this.location } = options);
    this.disposed = new needs.Signal(this);
    this.thread = new KernelThread(needs.site, `/${options.location}`, needs.drive);
  }

  async handleMessage(request: Message): Promise<void> {
    const { header } = request;
    const send = (channel: string, msgType: string, content: object): void => {
      if (this.isDisposed) return;
      const { session } = header;
      this.options.sendMessage(
        this.needs.createMessage({ channel, msgType, session, parentHeader: header, content }),
      );
    };
    const publish = send.bind(null, 'iopub');
    const type = header.msg_type.replace(/_request$/, '');
    publish('status', { execution_state: 'busy' });
    const reply = await this.thread.request(type, request.content, publish);
    if (reply) send('shell', `${type}_reply`, reply);
    publish('status', { execution_state: 'idle' });
  }

  interrupt(): void {
    this.thread.interrupt();
  }

  dispose(): void {
    if (this.isDisposed) return;
    this.isDisposed = true;
    this.thread.stop();
    this.disposed.emit();
  }
}
