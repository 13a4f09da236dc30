-- Writes examples/fleet and the Parquet files in Bathtub.IO.Tests/Fixtures. All data are synthetic.
-- Run it with DuckDB from the repository's root: duckdb < tests/reference/parquet.sql

COPY (
  SELECT ['north', 'south'][1 + i % 2] AS site, least(life, 2000) AS hours, life <= 2000 AS failed
  FROM (SELECT i, ceil(3000 * (1 + i % 2) * sqrt(-ln((i + 0.5) / 400)))::INTEGER AS life FROM range(400) AS units(i))
) TO 'examples/fleet' (FORMAT parquet, PARTITION_BY (site), OVERWRITE);

COPY (
  SELECT * FROM (VALUES
    (913.8::FLOAT, 913.8::DECIMAL(9, 1), 913.8::DECIMAL(30, 4), 7::UTINYINT, 'F', true, 'Müller', [1, 2], {'a': 1}, uuid(), TIME '12:00', INTERVAL 1 DAY),
    (20, 20, 20, 8, 'S', false, NULL, [], {'a': 2}, uuid(), TIME '13:00', INTERVAL 2 DAY))
    AS t(single, short_decimal, long_decimal, tiny, state, failed, supplier, list, structure, guid, clock, span)
) TO 'tests/Bathtub.IO.Tests/Fixtures/types.parquet' (COMPRESSION zstd);

COPY (
  SELECT * FROM (VALUES ('A', DATE '2020-01-02', TIMESTAMP '2020-02-01 12:00'), ('B', DATE '2020-03-04', NULL)) AS t(asset, install_date, failure_date)
) TO 'tests/Bathtub.IO.Tests/Fixtures/register.parquet' (COMPRESSION gzip);

-- Three row groups, with nulls throughout.
COPY (
  SELECT 1 + i % 50 AS lower, CASE WHEN i % 3 = 0 THEN 2 + i % 50 END AS upper, 'note ' || i % 7 AS note FROM range(5000) AS units(i)
) TO 'tests/Bathtub.IO.Tests/Fixtures/groups.parquet' (ROW_GROUP_SIZE 2048);

COPY (SELECT 1 AS lower, 2 AS upper, 'x' AS note WHERE false) TO 'tests/Bathtub.IO.Tests/Fixtures/no-rows.parquet';

-- DuckDB's own encoders for version 2: delta, byte stream split and delta-length text.
COPY (
  SELECT i * 1000003 - 7 AS whole, (i / 8)::DOUBLE AS fraction, DATE '2020-01-01' + i::INTEGER AS day, 'unit ' || i AS name,
    CASE WHEN i % 5 > 0 THEN i % 3 = 0 END AS flag
  FROM range(400) AS units(i)
) TO 'tests/Bathtub.IO.Tests/Fixtures/version2.parquet' (PARQUET_VERSION v2, COMPRESSION zstd);

COPY (
  SELECT 4294967295::UINTEGER AS u32, 18446744073709551615::UBIGINT AS u64, 65535::USMALLINT AS u16, (-128)::TINYINT AS i8,
    9007199254740993::BIGINT AS identifier, -12.345::DECIMAL(9, 3) AS d9, 123456789012345.678::DECIMAL(18, 3) AS d18,
    -12345678901234567890123456789012.5::DECIMAL(38, 1) AS d38, '00112233-4455-6677-8899-aabbccddeeff'::UUID AS guid,
    DATE '1969-12-31' AS day, TIMESTAMP_MS '1969-12-31 23:59:58' AS ms, TIMESTAMP '2020-02-29 01:02:03' AS us,
    TIMESTAMP_NS '2020-02-29 01:02:03' AS ns, TIMESTAMPTZ '2020-02-29 01:02:03+02' AS zoned, TIME '13:04:05' AS clock,
    INTERVAL '2 days 90 minutes' AS span, INTERVAL 1 MONTH AS months, 'infinity'::DATE AS never,
    'F'::ENUM('F', 'S') AS choice, [1, 2] AS list, {'a': 1} AS structure, MAP {'a': 1} AS map, NULL AS nothing
) TO 'tests/Bathtub.IO.Tests/Fixtures/logical-types.parquet';
