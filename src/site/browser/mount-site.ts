import { InputError } from '../../errors.js';
import { DATA_FOLDER, memory, PACKAGE_FOLDER, surroundings } from '../../host/browser/surroundings.js';
import { encodedPath, LITE_FILES } from '../manifest.js';
import { runtimeUrl, type Site } from './site.js';

/** Shows the host a site's files and exercises. Each is fetched when it is first read. */
export async function mountSite(site: Site): Promise<void> {
  const mount = (paths: string[], folder: string, from: string) =>
    memory.write(
      paths.map((path) => [`${folder}/${path}`, new URL(`${from}/${encodedPath(path)}`, site.root)]),
    );
  await mount(site.files, '', LITE_FILES);
  await mount(site.packageFiles, PACKAGE_FOLDER, `${site.runtime}/package`);
  await mount(site.dataFiles, DATA_FOLDER, 'data');

  surroundings.ownExercises = site.exercises.map((exercise) => ({
    name: exercise.name,
    folder: `/exercises/${exercise.name}`,
    load: async () => {
      if ('problem' in exercise) throw new InputError(exercise.problem);
      const modules = exercise.modules.map((path) => import(runtimeUrl(site, encodedPath(path)).href));
      return Object.assign({}, ...(await Promise.all(modules)));
    },
  }));
}
