// Installs the lists in python/requirements that only the project's developers need.
import { installPythonPackages } from '../dist/host/node/venv.js';

for (const list of process.argv.slice(2)) await installPythonPackages(process.cwd(), list);
