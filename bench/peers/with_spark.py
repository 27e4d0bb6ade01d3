"""Both jobs in Spark's DataFrame API, with its own CSV reader."""

import sys

from pyspark.sql import SparkSession, Window
from pyspark.sql import functions as f

POLARITY = "Average_Sentiment_Polarity"


def playstore(spark: SparkSession, inputs: str, out: str) -> None:
    rating = f.nullif("Rating", f.lit("NaN")).cast("double")
    listings = (
        spark.read.csv(f"{inputs}/googleplaystore.csv", header=True, escape='"')
        .withColumns({"App": f.trim("App"), "Rating": rating, "place": f.monotonically_increasing_id()})
        .filter("Rating IS NULL OR Rating <= 5")
        .cache()
    )
    best = listings.filter("Rating >= 4").orderBy(f.desc("Rating"), "place").drop("place")
    best.coalesce(1).write.csv(f"{out}/best_apps.csv", sep="§", header=True, escape='"')

    sentiment = (
        spark.read.csv(f"{inputs}/googleplaystore_user_reviews.csv", header=True, escape='"', nullValue="nan")
        .groupBy(f.trim("App").alias("App"))
        .agg(f.coalesce(f.avg(f.col("Sentiment_Polarity").cast("double")), f.lit(0)).alias(POLARITY))
    )
    app = Window.partitionBy("App")
    cleaned = (
        listings.withColumns(
            {
                "Reviews": f.col("Reviews").cast("long"),
                "Last_Updated": f.to_date("Last Updated", "MMMM d, yyyy"),
            }
        )
        .withColumn("seen", f.collect_list(f.struct("place", "Category")).over(app))
        .withColumn(
            "rank", f.row_number().over(app.orderBy(f.desc("Reviews"), f.desc("Last_Updated"), "place"))
        )
        .filter("rank = 1")
        .selectExpr(
            "App",
            "array_distinct(sort_array(seen).Category) AS Categories",
            "Rating",
            "Reviews",
            "try_cast(btrim(Size, 'Mk') AS DOUBLE) / if(endswith(Size, 'k'), 1024, 1) AS Size",
            "Installs",
            "nullif(Type, 'NaN') AS Type",
            "double(replace(Price, '$', '')) * 0.9 AS Price",
            "`Content Rating` AS Content_Rating",
            "array_distinct(split(Genres, ';')) AS Genres",
            "Last_Updated",
            "nullif(`Current Ver`, 'NaN') AS Current_Version",
            "regexp_replace(nullif(`Android Ver`, 'NaN'), ' (and up|- .*)$', '') AS Minimum_Android_Version",
        )
        .join(sentiment, "App", "left")
        .cache()
    )
    cleaned.write.parquet(f"{out}/googleplaystore_cleaned", compression="gzip")
    (
        cleaned.withColumn("Genre", f.explode("Genres"))
        .groupBy("Genre")
        .agg(
            f.count("*").alias("Count"),
            f.avg("Rating").alias("Average_Rating"),
            f.avg(POLARITY).alias(POLARITY),
        )
        .orderBy("Genre")
        .coalesce(1)
        .write.parquet(f"{out}/googleplaystore_metrics", compression="gzip")
    )


def courses(spark: SparkSession, inputs: str, out: str) -> None:
    chapters = spark.read.csv(f"{inputs}/chapters.csv", "chapterId INT, courseId INT")
    titles = spark.read.csv(f"{inputs}/titles.csv", "courseId INT, title STRING")
    lengths = chapters.groupBy("courseId").agg(f.count("*").alias("chapters"))
    share = f.col("count") / f.col("chapters")
    points = f.when(share > 0.9, 10).when(share > 0.5, 4).when(share > 0.25, 2).otherwise(0)
    scores = (
        spark.read.csv(f"{inputs}/views-*.csv", "userId INT, chapterId INT, time STRING")
        .select("userId", "chapterId")
        .distinct()
        .join(chapters, "chapterId")
        .groupBy("userId", "courseId")
        .count()
        .join(lengths, "courseId")
        .groupBy("courseId")
        .agg(f.sum(points).alias("total"))
        .cache()
    )
    ranking = scores.join(titles, "courseId").selectExpr("total AS Score", "trim(title) AS Title")
    for name, table in {
        "chapters_per_course": lengths.orderBy("courseId"),
        "course_scores": scores.orderBy("courseId"),
        "ranking": ranking.orderBy(f.desc("Score"), "Title"),
    }.items():
        table.coalesce(1).write.csv(f"{out}/{name}.csv", header=True)


if __name__ == "__main__":
    settings = {"spark.sql.shuffle.partitions": "8", "spark.driver.host": "127.0.0.1"}
    session = SparkSession.builder.config(map=settings).getOrCreate()
    {"playstore": playstore, "courses": courses}[sys.argv[1]](session, sys.argv[2], sys.argv[3])
