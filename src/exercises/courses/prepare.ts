import { InputError } from '../../io/errors.js';
import type { Input } from '../../io/input.js';
import type { Note } from '../../io/notes.js';
import { withUniqueKey } from '../../io/unique.js';
import { valuesOf } from '../../table/values.js';
import type { Prepared } from '../exercise.js';
import { noteUnmatched } from '../left-out.js';
import { TITLES } from './columns.js';

/** Applies R8: refuses a chapter under two courses, and notes what the joins will leave out. */
export function prepare(inputs: Record<string, Input>): Prepared<'views' | 'chapters' | 'titles'> {
  const { views } = inputs;
  refuseNumbersAsTitles(inputs.titles);
  const chapters = withUniqueKey(inputs.chapters, 'chapterId', 'a chapter belongs to one course');
  const titles = withUniqueKey(inputs.titles, 'courseId', 'a course has one title');

  const chapterIds = valuesOf(chapters.table, 'chapterId');
  const courseIds = valuesOf(chapters.table, 'courseId');
  const viewedChapters = new Set(views.table.column('chapterId') as unknown[]);
  const viewedCourses = courseIds.filter((_, row) => viewedChapters.has(chapterIds[row]));
  const untitled = noteUnmatched(
    chapters,
    'courseId',
    valuesOf(titles.table, 'courseId'),
    (id) => `course ${id} has no title, so the ranking leaves it out`,
  );
  return {
    tables: { views: views.table, chapters: chapters.table, titles: titles.table },
    notes: [
      views.notes,
      noteUnmatched(views, 'chapterId', chapterIds, (id) => `chapter ${id} belongs to no course`),
      chapters.notes,
      firstOfEachReason(untitled),
      titles.notes,
      noteUnmatched(
        titles,
        'courseId',
        viewedCourses,
        (id) => `course ${id} has no views, so the ranking leaves it out`,
      ),
    ].flat(),
  };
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
