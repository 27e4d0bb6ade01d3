-- The steps of steps.ts, for Spark. Those that clean the apps are in playstore.sql.

-- countInstalls(apps)
SELECT App, Categories,
  if(Installs RLIKE :installs, bigint(regexp_replace(Installs, ',|[.]0|[+]', '')), NULL) AS Installs
FROM apps;

-- spreadCategories(apps)
SELECT explode(Categories) AS Category, App, Installs
FROM apps
WHERE Installs IS NOT NULL;

-- keepTopThree(appCategories)
SELECT *
FROM (SELECT *, rank() OVER (PARTITION BY Category ORDER BY Installs DESC) AS Rank FROM appCategories)
WHERE Rank <= :places
ORDER BY Category, Rank, App;

-- addShare(appCategories)
SELECT *, Installs / nullif(sum(Installs) OVER (PARTITION BY Category), 0) AS Share
FROM appCategories
ORDER BY Category, Installs DESC, App;

-- addRunningTotal(appCategories)
SELECT *,
  sum(Installs) OVER (PARTITION BY Category ORDER BY Installs DESC, App ROWS UNBOUNDED PRECEDING) AS Running,
  sum(Installs) OVER (PARTITION BY Category) AS Total
FROM appCategories;

-- countLeadingApps(running)
SELECT Category, count(*) AS Apps, count_if((Running - Installs) * 100 < Total * :percent) AS Leading_Apps
FROM running
GROUP BY Category
ORDER BY Category;

-- countByMonth(apps)
SELECT trunc(Last_Updated, 'month') AS Month, count(*) AS Updates
FROM apps
WHERE Last_Updated IS NOT NULL
GROUP BY ALL;

-- listMonths(monthly)
SELECT explode(sequence(min(Month), max(Month), INTERVAL 1 MONTH)) AS Month
FROM monthly;

-- fillEmptyMonths(calendar, monthly)
SELECT Month, coalesce(Updates, 0) AS Updates
FROM calendar LEFT JOIN monthly USING (Month);

-- addChange(months)
SELECT Month, Updates, Updates - lag(Updates) OVER (ORDER BY Month) AS Change
FROM months
ORDER BY Month;

-- spreadYears(apps)
SELECT explode(Categories) AS Category, App, year(Last_Updated) AS Year
FROM apps
WHERE Last_Updated IS NOT NULL;

-- pivotByYear(appYears)
-- SQL wants the columns spelt out, so the query is put together from the years that occur.
DECLARE OR REPLACE query STRING;
SET VAR query = (
  SELECT concat(
    'SELECT Category',
    concat_ws('', transform(sort_array(collect_set(Year)), y -> format_string(', count_if(Year = %d) AS `%d`', y, y))),
    ' FROM appYears GROUP BY Category ORDER BY Category'
  )
  FROM appYears
);
EXECUTE IMMEDIATE query;

-- leftOut(listings)
SELECT file, line, concat('Installs ', Installs, ' is no count, so it counts as missing') AS reason
FROM listings
WHERE Installs NOT RLIKE :installs;
