import { type Command, Option } from 'commander';
import { printable } from '../text.js';
import { withExample } from './exercise-options.js';

export function addKernelCommand(program: Command): void {
  withExample(program.command('kernel'), 'kernel --remove')
    .description('register the kernel for this user, for VS Code or a JupyterLab of your own')
    .option('--remove', 'take it out again')
    .addOption(new Option('--force', 'set aside another kernel named tslab').conflicts('remove'))
    .action(async ({ remove, force }) => {
      const { registerKernel, removeKernel } = await import('../jupyter/kernel-spec.js');
      console.log(printable(await (remove ? removeKernel() : registerKernel(Boolean(force)))));
    });
}
