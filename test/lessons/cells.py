"""Runs a JSON list of PySpark cells in one namespace, and writes what each printed."""

import contextlib
import io
import json
import os
import sys
import tempfile

os.environ.update(SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable)

from pyspark.sql import SparkSession

with tempfile.TemporaryDirectory(prefix="kindling-lessons-") as scratch:
    spark = (
        SparkSession.builder.master("local[2]")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.sql.warehouse.dir", scratch)
        .config("spark.ui.enabled", "false")
        .config("spark.ui.showConsoleProgress", "false")
        .getOrCreate()
    )
    spark.sparkContext.setLogLevel("OFF")
    namespace = {"__name__": "__main__"}
    cells = []
    for source in json.load(sys.stdin):
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec(source, namespace)
        cells.append({"source": source, "printed": printed.getvalue()})
    json.dump({"spark": spark.version, "cells": cells}, sys.stdout)
    spark.stop()
