-- The steps of steps.ts, for Spark. Each table that was read also has the columns file and line.

-- addUpRuns(pace)
SELECT userid, sum(total_time) AS total_time, sum(distance) AS distance
FROM pace
GROUP BY userid;

-- addSex(users, sexes)
SELECT username, userid, age, coalesce(sex, '--') AS sex
FROM users LEFT JOIN sexes USING (userid);

-- joinUsers(totals, users)
SELECT userid, username, age, sex, total_time, distance
FROM totals JOIN users USING (userid);

-- addAveragePace(merged)
SELECT *, distance / total_time / 1000 AS average_pace
FROM merged;

-- orderFastestFirst(runners)
SELECT * FROM runners
ORDER BY average_pace DESC, userid;

-- labelUnits(runners)
SELECT userid, username, age, sex,
  total_time AS `total_time (min)`,
  distance AS `distance (m)`,
  average_pace AS `average_pace (km / min)`
FROM runners;

-- leftOut(pace, users, sexes)
SELECT file, line, concat('runner ', userid, ' has a run but no user row, so the join drops it') AS reason
FROM pace ANTI JOIN users USING (userid)
UNION ALL
SELECT file, line, concat('user ', userid, ' has no run, so the join drops it')
FROM users ANTI JOIN pace USING (userid)
UNION ALL
SELECT file, line, concat('there is no user ', userid)
FROM sexes ANTI JOIN users USING (userid);
