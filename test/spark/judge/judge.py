"""Makes traced calls on real Spark. Reads one request a line, and writes one answer a line."""

import datetime
import json
import logging
import operator
import os
import re
import sys
import tempfile
import time

os.environ.update(TZ="UTC", SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable)
time.tzset()

from pyspark.errors import PySparkException
from pyspark.sql import Column, DataFrame, SparkSession, Window, functions

# Kindling spells Column's operators as Spark's Java API does.
OPERATORS = {
    "plus": operator.add, "minus": operator.sub, "multiply": operator.mul, "divide": operator.truediv,
    "mod": operator.mod, "equalTo": operator.eq, "notEqual": operator.ne, "gt": operator.gt, "geq": operator.ge,
    "lt": operator.lt, "leq": operator.le, "and": operator.and_, "or": operator.or_, "apply": operator.getitem,
}
SPELLINGS = {"as": "alias", "except": "subtract"}


def start():
    logging.disable(logging.CRITICAL)
    scratch = tempfile.mkdtemp(prefix="kindling-judge-")
    spark = (
        SparkSession.builder.master("local[2]")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.sql.session.timeZone", "UTC")
        .config("spark.sql.warehouse.dir", scratch)
        .config("spark.ui.enabled", "false")
        .config("spark.ui.showConsoleProgress", "false")
        .getOrCreate()
    )
    spark.sparkContext.setLogLevel("OFF")
    return spark


def member(owner, name):
    if isinstance(owner, Column) and name in OPERATORS:
        return lambda other: OPERATORS[name](owner, other)
    if owner is functions and name == "not":
        return lambda column: ~(functions.col(column) if isinstance(column, str) else column)
    return getattr(owner, SPELLINGS.get(name, name))


class Replay:
    def __init__(self, spark, steps):
        self.steps = steps
        self.values = {}
        self.roots = {"spark": spark, "F": functions, "Window": Window}
        lambdas = [arg for step in steps for arg in step.get("args", []) if isinstance(arg, dict) and "arity" in arg]
        self.lambda_ends = {each["first"]: each["end"] for each in lambdas}

    def run(self, position, end):
        while position < end:
            if position in self.lambda_ends:
                position = self.lambda_ends[position]
            else:
                self.values[position] = self.step(self.steps[position])
                position += 1

    def step(self, step):
        if "root" in step:
            return self.roots.get(step["root"]) or getattr(functions, step["root"])
        owner = self.values[step["of"]]
        return member(owner, step["get"]) if "get" in step else owner(*map(self.decode, step["args"]))

    def decode(self, value):
        match value:
            case list():
                return [self.decode(item) for item in value]
            case {"step": position}:
                return self.values[position]
            case {"long": text}:
                return int(text)
            case {"double": text}:
                return float(text)
            case {"millis": millis}:
                return datetime.datetime(1970, 1, 1) + datetime.timedelta(milliseconds=millis)
            case {"entries": entries}:
                return dict(self.decode(entries))
            case {"arity": arity}:
                call = lambda *args: self.apply(value, args)
                return [lambda a: call(a), lambda a, b: call(a, b), lambda a, b, c: call(a, b, c)][arity - 1]
        return value

    def apply(self, function, args):
        self.values.update(enumerate(args, function["first"]))
        self.run(function["first"] + len(args), function["end"])
        return self.decode(function["body"])


def answer(spark, request):
    try:
        replay = Replay(spark, request["steps"])
        replay.run(0, len(request["steps"]))
        result = replay.decode(request["result"])
        if not isinstance(result, DataFrame):
            return {"value": json.loads(json.dumps(result, default=str))}
        schema, table = result.schema.treeString(), result._jdf.showString(1000, 0, False)
        return {"schema": schema.rstrip("\n").split("\n"), "show": table.rstrip("\n").split("\n")}
    except PySparkException as error:
        return {"error": error.getCondition(), "message": str(error).strip().split("\n")[0][:300]}
    except Exception as error:
        # PySpark passes the JVM's own SparkException on as it is.
        if thrown := re.search(r"SparkException: (\[([A-Z_.]+)\].*)", str(error)):
            return {"error": thrown[2], "message": thrown[1][:300]}
        return {"unjudged": str(error)[:600]}


if __name__ == "__main__":
    session = start()
    for line in sys.stdin:
        print(json.dumps(answer(session, json.loads(line))), flush=True)
