"""Writes, into the given folder, Parquet and Arrow files of kinds that Spark does not write."""

import datetime
import decimal
import os
import sys

import pyarrow as pa
import pyarrow.parquet as pq

os.makedirs(sys.argv[1])
os.chdir(sys.argv[1])

unsigned = {f"u{bits}": pa.array([2**bits - 1, None], getattr(pa, f"uint{bits}")()) for bits in (8, 16, 32, 64)}
pq.write_table(pa.table(unsigned), "unsigned.parquet")

ids = range(20_000)
many = pa.table({"id": [i % 100 for i in ids], "text": [f"t{i % 7}" for i in ids], "list": [[1] * (i % 3) for i in ids]})
pq.write_table(many, "pages.parquet", compression="zstd", row_group_size=9000, data_page_size=2000, data_page_version="2.0")
with pa.ipc.new_file("many.arrow", many.select(["id"]).schema, options=pa.ipc.IpcWriteOptions(compression="lz4")) as writer:
    writer.write_table(many.select(["id"]))

items = [None if i % 7 == 0 else [None if j == 2 else {"w": f"w{i % 3}", "n": [i] * j} for j in range(i % 5)] for i in range(300)]
nested = pa.table({"id": range(300), "items": items, "nothing": pa.array([None] * 300, pa.string())})
for version in "12":
    pq.write_table(nested, f"nested-v{version}.parquet", compression="lz4", data_page_version=f"{version}.0", row_group_size=170, data_page_size=64, write_batch_size=32, store_schema=False, write_statistics=False)

kinds = pa.table({
    "city": pa.array(["Köln", None]).dictionary_encode(),
    "large": pa.array(["a", None], pa.large_string()),
    "view": pa.array(["longer than twelve bytes", None], pa.string_view()),
    "big": pa.array([9007199254740993, None]),
    "price": pa.array([decimal.Decimal("-12345678901234567890.12"), None]),
    "day": pa.array([datetime.date(2024, 3, 25), None]),
    "nanos": pa.array([1_000_001_999, None], pa.timestamp("ns")),
    "clock": pa.array([datetime.time(9, 30), None]),
    "list": pa.array([[1, None], None], pa.large_list(pa.int32())),
    "dict": pa.array([[(2, "x")], None], pa.map_(pa.int64(), pa.string())),
    "record": pa.array([{"a.b": 1.5}, None]),
})
pq.write_table(kinds, "kinds.parquet", compression="brotli")
for name, create, codec in [("kinds.arrow", pa.ipc.new_file, "lz4"), ("kinds.arrows", pa.ipc.new_stream, "zstd")]:
    with create(name, kinds.schema, options=pa.ipc.IpcWriteOptions(compression=codec)) as writer:
        writer.write_table(kinds)

span = datetime.timedelta(hours=26)
durations = {unit: pa.array([span, None], pa.duration(unit)) for unit in ("s", "ms", "us", "ns")}
pair = pa.struct([("n", pa.int64()), ("d", pa.duration("ms"))])
durations["pairs"] = pa.array([[{"n": 7, "d": -span}], None], pa.list_(pair))
pq.write_table(pa.table(durations), "durations.parquet")

moments = pa.table({"at": pa.array([datetime.datetime(9999, 12, 31, 3), datetime.datetime(1970, 1, 1, 1)])})
pq.write_table(moments, "int96.parquet", use_deprecated_int96_timestamps=True, compression="none", store_schema=False)
