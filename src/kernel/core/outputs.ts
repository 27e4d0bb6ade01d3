export type Publish = (type: string, content: object) => void;
export type Stream = 'stdout' | 'stderr';

/** So many writes go out at once, and then one every `BATCH_MS`: a message for each line would swamp Jupyter. */
const BURST = 100;
const BATCH_MS = 50;

/** A cell's outputs, in order and with none lost. */
export class Outputs {
  publish: Publish = () => {};
  private readonly held = new Map<Stream, string>();
  private allowance = BURST;
  private renewed = 0;
  private timer?: ReturnType<typeof setTimeout>;
  private waiting = 0;
  private queue: Promise<void> = Promise.resolve();

  begin(publish: Publish): void {
    this.flush();
    this.publish = publish;
    this.allowance = BURST;
  }

  print(name: Stream, text: string): void {
    if (!text) return;
    this.held.set(name, (this.held.get(name) ?? '') + text);
    // A loop that prints never lets a timer run, so the clock is read here.
    const now = Date.now();
    this.allowance = Math.min(BURST, this.allowance + (now - this.renewed) / BATCH_MS);
    this.renewed = now;
    if (this.allowance < 1) {
      this.timer ??= setTimeout(() => this.flush(), BATCH_MS);
      return;
    }
    this.allowance--;
    this.flush();
  }

  /** Content that is promised keeps its place: a chart takes a moment to draw. It may turn out to be nothing. */
  send(type: string, content: object | Promise<object | undefined>): void {
    this.flush();
    this.enqueue(type, content);
  }

  /** Waits until all that was sent so far is published. */
  async drain(): Promise<void> {
    this.flush();
    while (this.waiting > 0) await this.queue;
  }

  private flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    for (const [name, text] of this.held) {
      this.held.delete(name);
      this.enqueue('stream', { name, text });
    }
  }

  private enqueue(type: string, content: object | Promise<object | undefined>): void {
    const { publish } = this;
    if (this.waiting === 0 && !(content instanceof Promise)) {
      publish(type, content);
      return;
    }
    this.waiting++;
    this.queue = this.queue.then(async () => {
      const ready = await content;
      this.waiting--;
      if (ready) publish(type, ready);
    });
  }
}
