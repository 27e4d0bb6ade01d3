import { join } from 'node:path';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { venvPython } from '../../dist/host/node/venv.js';
import { checkFolder, load, loadMistakes } from '../../dist/index.js';
import { literal, parquet, query } from '../support/duckdb.js';
import { folderWith, ROOT, sampleInputs } from '../support/files.js';
import { run, succeeds } from '../support/run.js';

const test = suite("the checker's model of Spark");

const PART_ONE = `
import sys
from pyspark.sql import SparkSession, functions as f

spark = SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false").getOrCreate()
average = f.avg(f.col("Sentiment_Polarity").try_cast("double")).alias("polarity")
spark.read.csv(sys.argv[1], header=True).groupBy("App").agg(average).na.fill(0).write.parquet(sys.argv[2])
`;

test("part 1 on Spark's defaults, where nan spoils an average and a misread score does not", async () => {
  const inputs = sampleInputs('playstore');
  const data = await load('playstore', inputs);
  const [sentiment, solution] = [join(folderWith(), 'sentiment'), folderWith()];
  const env = { SPARK_LOCAL_IP: '127.0.0.1', SPARK_HOME: undefined };
  await succeeds(run(venvPython(ROOT), ['-c', PART_ONE, inputs.reviews, sentiment], { env }));

  await (await loadMistakes(data)).save(solution, 'quote-escape');
  const cleaned = join(solution, 'googleplaystore_cleaned');
  await query(
    `COPY (SELECT apps.* REPLACE (polarity AS Average_Sentiment_Polarity) FROM ${parquet(cleaned)} apps
      LEFT JOIN ${parquet(sentiment)} USING (App)) TO ${literal(cleaned)} (FORMAT parquet, COMPRESSION gzip)`,
  );
  const { findings } = await checkFolder(data, solution);
  assert.equal(findings.map(({ id }) => id).sort(), ['nan-not-null', 'quote-escape']);
});

test.run();
