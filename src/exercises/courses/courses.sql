-- The steps of steps.ts, for Spark. Each table that was read also has the columns file and line.

-- countChapters(chapters)
SELECT courseId, count(*) AS chapters
FROM chapters
GROUP BY courseId
ORDER BY courseId;

-- distinctViews(views)
SELECT DISTINCT userId, chapterId FROM views;

-- joinCourse(views, chapters)
SELECT chapterId, userId, courseId
FROM views JOIN chapters USING (chapterId);

-- dropChapter(views)
SELECT userId, courseId, 1 AS count FROM views;

-- addUpViews(views)
SELECT userId, courseId, sum(count) AS views
FROM views
GROUP BY userId, courseId;

-- dropUser(viewers)
SELECT courseId, views FROM viewers;

-- joinChapterCount(viewers, chapterCounts)
SELECT courseId, views, chapters AS `of`
FROM viewers JOIN chapterCounts USING (courseId);

-- shareWatched(viewers)
SELECT courseId, views / `of` AS share FROM viewers;

-- awardPoints(shares)
WITH banded AS (
  SELECT courseId,
    transform(:bandShares, bound -> if(:boundaries = 'inclusive', share >= bound, share > bound)) AS reaches
  FROM shares
)
SELECT courseId, coalesce(get(:bandPoints, int(array_position(reaches, true)) - 1), 0) AS points
FROM banded;

-- totalByCourse(points)
SELECT courseId, sum(points) AS total
FROM points
GROUP BY courseId
ORDER BY courseId;

-- rankCourses(scores, titles)
SELECT courseId, total AS Score, title AS Title
FROM scores JOIN titles USING (courseId)
ORDER BY Score DESC, Title;

-- leftOut(views, chapters, titles)
SELECT file, line, concat('chapter ', chapterId, ' belongs to no course') AS reason
FROM views ANTI JOIN chapters USING (chapterId)
UNION ALL
SELECT min(file), min(line), concat('course ', courseId, ' has no title, so the ranking leaves it out')
FROM chapters ANTI JOIN titles USING (courseId)
GROUP BY courseId
UNION ALL
SELECT file, line, concat('course ', courseId, ' has no views, so the ranking leaves it out')
FROM titles ANTI JOIN (SELECT courseId FROM chapters SEMI JOIN views USING (chapterId)) USING (courseId);

-- refusals(titles)
SELECT concat(min(file), ' does not look like the titles: every title is a number.') AS message
FROM titles
HAVING count(*) > 1 AND min(line) = 1 AND every(title RLIKE '^[0-9]+$');
