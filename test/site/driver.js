/** Starts a kernel in a site that exposes its application, and gives a function that asks it as a notebook does. */
export async function jupyterDriver(visitor) {
  const { page } = visitor;
  await visitor.goTo('lite/lab/index.html');
  await page.locator('.jp-Launcher').waitFor();
  const kernel = await page.evaluateHandle(() =>
    jupyterapp.serviceManager.kernels.startNew({ name: 'tslab' }),
  );

  async function ask(kernel, [type, content]) {
    const header = {
      msg_id: crypto.randomUUID(),
      msg_type: `${type}_request`,
      session: kernel.clientId,
      username: '',
      date: '',
      version: '5.3',
    };
    const message = { channel: 'shell', header, parent_header: {}, metadata: {}, content };
    const future = kernel.sendShellMessage(message, true);
    const outputs = [];
    future.onIOPub = ({ header, content }) => {
      if (header.msg_type !== 'status') outputs.push({ type: header.msg_type, content });
    };
    return JSON.stringify({ reply: (await future.done).content, outputs });
  }
  return async (...request) => JSON.parse(await kernel.evaluate(ask, request));
}
