"""Rows as Arrow tables, and as the bytes of Parquet and CSV files."""

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
import pyarrow.parquet as pq

from charts.studies.sweep.rows import Columns

COMPRESSION = "zstd"
_TYPES = {int: pa.int64(), float: pa.float64(), bool: pa.bool_(), str: pa.string()}


def schema_of(columns: dict[str, type]) -> pa.Schema:
    return pa.schema([(name, _TYPES[kind]) for name, kind in columns.items()])


def table_of(rows: Columns, schema: pa.Schema) -> pa.Table:
    return pa.Table.from_pydict(rows, schema)


def parquet_bytes(table: pa.Table) -> bytes:
    """For the few rows of a part, dictionaries and statistics cost time and save no room."""
    sink = pa.BufferOutputStream()
    pq.write_table(table, sink, compression=COMPRESSION, use_dictionary=False, write_statistics=False)
    return bytes(sink.getvalue())


def csv_bytes(table: pa.Table, *, header: bool) -> bytes:
    """Text that a spreadsheet would take for a formula gets an apostrophe in front."""
    columns = [
        pc.replace_substring_regex(column, r"^([=+\-@\t\r])", r"'\1") if column.type == pa.string() else column
        for column in table.columns
    ]
    sink = pa.BufferOutputStream()
    pyarrow.csv.write_csv(pa.table(columns, table.schema.names), sink, pyarrow.csv.WriteOptions(include_header=header))
    return bytes(sink.getvalue())
