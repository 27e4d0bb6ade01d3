import type { Input } from '../../engine/input.js';
import { noteUnmatched } from '../../engine/left-out.js';
import { InputError } from '../../errors.js';
import type { Note } from '../../formats/notes.js';
import { distinctValues, valuesOf } from '../../table/values.js';
import { TITLES } from './columns.js';

/** Notes what the joins will leave out (R8). */
export function inspect({ views, chapters, titles }: Record<string, Input>): Note[] {
  refuseNumbersAsTitles(titles);

  const chapterIds = valuesOf(chapters.table, 'chapterId');
  const courseIds = valuesOf(chapters.table, 'courseId');
  const viewedChapters = distinctValues(views.table.column('chapterId') as unknown[]);
  const viewedCourses = courseIds.filter((_, row) => viewedChapters.has(chapterIds[row]));
  const untitled = noteUnmatched(
    chapters,
    'courseId',
    valuesOf(titles.table, 'courseId'),
    (id) => `course ${id} has no title, so the ranking leaves it out`,
  );
  return [
    // Unless a chapter is unknown, there is no need to go through millions of views again.
    viewedCourses.length === viewedChapters.size
      ? []
      : noteUnmatched(views, 'chapterId', chapterIds, (id) => `chapter ${id} belongs to no course`),
    firstOfEachReason(untitled),
    noteUnmatched(
      titles,
      'courseId',
      viewedCourses,
      (id) => `course ${id} has no views, so the ranking leaves it out`,
    ),
  ].flat();
}

/** Without headers, this is all that tells the chapters from the titles. */
function refuseNumbersAsTitles({ table, origin, files }: Input): void {
  const titles = valuesOf(table, 'title') as string[];
  if (files[0].header.line === 0 && titles.length > 1 && titles.every((title) => /^\d+$/.test(title))) {
    throw new InputError(
      `${origin(0).file} does not look like ${TITLES.description}: every title is a number. ` +
        'If they really are, add the header courseId,title.',
    );
  }
}

function firstOfEachReason(notes: Note[]): Note[] {
  const seen = new Set<string>();
  return notes.filter(({ reason }) => !seen.has(reason) && seen.add(reason));
}
