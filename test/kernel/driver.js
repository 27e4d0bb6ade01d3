import { spawn } from 'node:child_process';
import { createHmac, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { folderWith, ROOT } from '../support/files.js';

const { Dealer, Subscriber } = createRequire(import.meta.resolve('tslab'))('zeromq');

/** Starts the real kernel, in a folder with no node_modules, and talks to it as Jupyter does. */
export async function startKernel(files = {}) {
  const folder = folderWith(files);
  const connection = { transport: 'ipc', ip: join(folderWith(), 'kernel'), key: randomUUID() };
  ['shell', 'iopub', 'stdin', 'control', 'hb'].forEach((name, at) => {
    connection[`${name}_port`] = at + 1;
  });
  writeFileSync(`${connection.ip}.json`, JSON.stringify(connection));
  const child = spawn(process.execPath, [join(ROOT, 'dist/kernel/main.js'), `${connection.ip}.json`], {
    cwd: folder,
    env: { ...process.env, FORCE_COLOR: undefined, WORKBOOK_DATA: 'sample', XDG_CACHE_HOME: folderWith() },
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  const ended = once(child, 'exit');
  const options = { linger: 0, reconnectInterval: 10 };
  const sockets = {
    shell: new Dealer(options),
    control: new Dealer(options),
    iopub: new Subscriber(options),
  };
  sockets.iopub.subscribe();
  const open = new Map();
  for (const [name, socket] of Object.entries(sockets)) {
    socket.connect(`ipc://${connection.ip}-${connection[`${name}_port`]}`);
    (async () => {
      for await (const frames of socket) {
        const [header, parent, , content] = frames.slice(-4).map((frame) => JSON.parse(frame));
        open.get(parent.msg_id)?.(name, header.msg_type, content);
      }
    })();
  }

  /** `onOutput` sees each output as it comes. */
  function request(type, content, { channel = 'shell', onOutput } = {}) {
    const header = { msg_id: randomUUID(), msg_type: `${type}_request`, session: 'test', version: '5.3' };
    const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
    const signature = createHmac('sha256', connection.key).update(parts.join('')).digest('hex');
    return new Promise((resolve, reject) => {
      const answer = { outputs: [] };
      let isIdle = false;
      open.set(header.msg_id, (from, type, content) => {
        if (from !== 'iopub') answer.reply = content;
        else if (type === 'status') isIdle = content.execution_state === 'idle';
        else {
          answer.outputs.push({ type, content });
          onOutput?.({ type, content });
        }
        if (isIdle && answer.reply) resolve(answer);
      });
      ended.then(() => reject(new Error('The kernel ended.')));
      sockets[channel].send(['<IDS|MSG>', signature, ...parts]);
    });
  }

  // What is published before the subscription has reached the kernel is lost, so Jupyter asks again too.
  const pause = () => new Promise((resume) => setTimeout(resume, 300));
  while (!(await Promise.race([request('kernel_info', {}), pause()])));

  async function stop() {
    child.kill('SIGKILL');
    await ended;
    for (const socket of Object.values(sockets)) socket.close();
  }
  return { request, stop, folder, child, ended };
}
