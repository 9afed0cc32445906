"""Runs queries in a local Spark for the tests and the benchmark: one JSON request a line, and one answer a line."""

import json
import sys

from pyspark.sql import SparkSession
from pyspark.sql import functions as F

spark = (
    SparkSession.builder.master("local[2]")
    .config("spark.driver.host", "127.0.0.1")
    .config("spark.driver.bindAddress", "127.0.0.1")
    .config("spark.driver.memory", "3g")
    .config("spark.ui.enabled", "false")
    .config("spark.ui.showConsoleProgress", "false")
    .config("spark.sql.warehouse.dir", sys.argv[1])
    .getOrCreate()
)
spark.sparkContext.setLogLevel("OFF")


def plain(value):
    """JSON has no infinities and no NaN."""
    if isinstance(value, float) and value - value != 0:
        return json.dumps(value)
    return value


def rows_of(table):
    """Instants are read as microseconds, since Python would put them into the machine's zone."""
    numbered = table.toDF(*[f"c{position}" for position in range(len(table.columns))])
    columns = [F.unix_micros(name).cast("string") if kind == "timestamp" else name for name, kind in numbered.dtypes]
    return [[plain(cell) for cell in row] for row in numbered.select(columns).collect()]


def answer(request):
    for name, value in request.get("settings", {}).items():
        spark.conf.set(name, value)
    spark.read.parquet(request["parquet"]).createOrReplaceTempView("events")
    table = spark.sql(request["sql"])
    if request.get("explain"):
        return {"plan": table._jdf.queryExecution().executedPlan().toString()}
    return {"names": table.columns, "types": [kind for _, kind in table.dtypes], "rows": rows_of(table)}


for line in sys.stdin:
    try:
        reply = answer(json.loads(line))
    except Exception as error:
        reply = {"error": str(error)[:3000]}
    print("ANSWER " + json.dumps(reply), flush=True)
