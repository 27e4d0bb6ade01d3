import { ts } from '../compiler.js';

export const TSLAB_VERSION = '1.0.22';

/** The content of Jupyter's `kernel_info_reply`. */
export const KERNEL_INFO = {
  status: 'ok',
  protocol_version: '5.3',
  implementation: 'tslab',
  implementation_version: TSLAB_VERSION,
  language_info: {
    name: 'typescript',
    version: ts.version,
    mimetype: 'text/typescript',
    file_extension: '.ts',
    // JupyterLab reads `mode`, and the classic notebook the other two.
    codemirror_mode: { mode: 'typescript', name: 'javascript', typescript: true },
  },
  banner: 'TypeScript',
  help_links: [],
};
