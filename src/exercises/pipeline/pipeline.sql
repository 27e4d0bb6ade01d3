-- The steps of steps.ts, for Spark. The pipeline's other steps are in ../playstore/playstore.sql.

-- explodeCategories(apps)
SELECT * EXCEPT (Category, Categories), explode(Categories) AS Category FROM apps;

-- countAppsInCategory(appCategories)
SELECT *, count(*) OVER (PARTITION BY Category) AS Apps_In_Category
FROM appCategories;

-- averageByCategoryAndGenre(appGenres)
SELECT Category, Apps_In_Category, Genre,
  count(*) AS Count,
  avg(Rating) AS Average_Rating,
  avg(Average_Sentiment_Polarity) AS Average_Sentiment_Polarity
FROM appGenres
GROUP BY Category, Apps_In_Category, Genre
ORDER BY Category, Genre;
