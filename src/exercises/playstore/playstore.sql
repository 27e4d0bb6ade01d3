-- The steps of steps.ts, for Spark. A table has no order of its own here, so the column line,
-- which each table that was read has, stands for the order of the file.

-- averageSentiment(reviews)
SELECT App, coalesce(avg(Sentiment_Polarity), 0) AS Average_Sentiment_Polarity
FROM reviews
GROUP BY App;

-- keepHighlyRated(listings)
SELECT * FROM listings WHERE Rating >= :minRating;

-- orderByRating(listings)
SELECT * FROM listings ORDER BY Rating DESC, line;

-- collectCategories(listings)
SELECT App, array_distinct(sort_array(collect_list(struct(line, Category))).Category) AS Categories
FROM listings
WHERE Category IS NOT NULL
GROUP BY App;

-- keepMostReviewed(listings)
SELECT * EXCEPT (place)
FROM (
  SELECT *, row_number() OVER (PARTITION BY App ORDER BY Reviews DESC, `Last Updated` DESC, line) AS place
  FROM listings
)
WHERE place = 1;

-- addCategories(apps, categories)
SELECT * FROM apps LEFT JOIN categories USING (App);

-- convertSize(apps)
SELECT * EXCEPT (Size),
  CASE
    WHEN endswith(Size, 'M') THEN double(btrim(Size, 'M'))
    WHEN endswith(Size, 'k') THEN double(btrim(Size, 'k')) / :perMegabyte
  END AS Size
FROM apps;

-- convertPrice(apps)
SELECT * EXCEPT (Price), double(replace(Price, '$', '')) * :rate AS Price
FROM apps;

-- splitGenres(apps)
SELECT * EXCEPT (Genres), array_distinct(split(Genres, ';')) AS Genres
FROM apps;

-- keepLowestAndroid(apps)
SELECT * EXCEPT (`Android Ver`), regexp_replace(`Android Ver`, ' (and up|[-–] .*)$', '') AS `Android Ver`
FROM apps;

-- nameColumns(apps)
SELECT App, Categories, Rating, Reviews, Size, Installs, Type, Price,
  `Content Rating` AS Content_Rating,
  Genres,
  `Last Updated` AS Last_Updated,
  `Current Ver` AS Current_Version,
  `Android Ver` AS Minimum_Android_Version
FROM apps;

-- joinSentiment(apps, sentiment)
SELECT * FROM apps LEFT JOIN sentiment USING (App);

-- explodeGenres(apps)
SELECT * EXCEPT (Genres), explode(Genres) AS Genre FROM apps;

-- averageByGenre(appGenres)
SELECT Genre,
  count(*) AS Count,
  avg(Rating) AS Average_Rating,
  avg(Average_Sentiment_Polarity) AS Average_Sentiment_Polarity
FROM appGenres
GROUP BY Genre
ORDER BY Genre;
