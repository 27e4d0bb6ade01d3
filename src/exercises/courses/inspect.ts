import { type Input, InputError, type Note, noteUnmatched } from '../../authoring.js';
import { TITLES } from './columns.js';

/** Notes what the joins will leave out (R8). */
export function inspect({ views, chapters, titles }: Record<string, Input>): Note[] {
  refuseNumbersAsTitles(titles);

  const chapterIds = chapters.table.array('chapterId') as number[];
  const courseIds = chapters.table.array('courseId') as number[];
  const viewedChapters = new Set(views.table.groupby('chapterId').count().array('chapterId'));
  const viewedCourses = [...courseIds].filter((_, row) => viewedChapters.has(chapterIds[row]));
  const untitled = noteUnmatched(
    chapters,
    'courseId',
    titles.table.array('courseId'),
    (id) => `course ${id} has no title, so the ranking leaves it out`,
  );
  // pandas writes `0,1` above columns without names, and the published file begins with that very row.
  const mayBeHeader = chapterIds[0] === 0 && courseIds[0] === 1 && chapters.files[0].header.line === 0;
  const reason = 'it is read as chapter 0 of course 1, which nobody viewed. If it is a header, remove it';
  const doubt: Note[] =
    mayBeHeader && !viewedChapters.has(0) ? [{ ...chapters.origin(0), action: 'assumed', reason }] : [];
  return [
    doubt,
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
  const titles = table.array('title') as string[];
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
