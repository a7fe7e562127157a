"""PySpark on local[2]. Reads one JSON string of Python a line, runs it, and prints its time and its `answer`."""

import json
import math
import sys
import tempfile
import time

from pyspark.sql import SparkSession, functions as F

with tempfile.TemporaryDirectory(prefix="kindling-bench-") as scratch:
    spark = (
        SparkSession.builder.master("local[2]")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.sql.warehouse.dir", scratch)
        .config("spark.sql.shuffle.partitions", "2")
        # With this on, an Arrow UDF over a cached DataFrame never returns in 4.2.0.
        .config("spark.sql.inMemoryColumnarStorage.enableVectorizedReader", "false")
        .config("spark.ui.enabled", "false")
        .config("spark.ui.showConsoleProgress", "false")
        .getOrCreate()
    )
    spark.sparkContext.setLogLevel("OFF")
    scope = {"spark": spark, "F": F, "math": math}
    for line in sys.stdin:
        start = time.perf_counter()
        exec(json.loads(line), scope)
        ms = (time.perf_counter() - start) * 1000
        print(json.dumps({"ms": ms, "answer": scope.pop("answer", None)}), flush=True)
    spark.stop()
