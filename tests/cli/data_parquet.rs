//! Parquet files with the types that other programs write. scripts/check-data-files.py has those programs write them.

use crate::sandbox::Sandbox;
use polars_arrow::array::{Array, PrimitiveArray};
use polars_arrow::datatypes::{ArrowDataType as Type, ArrowSchema, Field, TimeUnit};
use polars_arrow::record_batch::RecordBatchT;
use polars_parquet::write::{
    CompressionOptions, Encoding, FileWriter, KeyValue, RowGroupIterator, StatisticsOptions, Version, WriteOptions,
};
use serde_json::json;

const SPEC: &str = "backends: {lab: {data: m.parquet}}\nexperiments: {a: {backends: lab, sweep: {nodes: [4, 8]}}}\n";
const RUN: &str = "run s.yaml --no-report";

type Column = (&'static str, Box<dyn Array>);

fn with_table(columns: Vec<Column>, pandas_note: Option<&str>) -> Sandbox {
    let fields = columns.iter().map(|(name, array)| Field::new((*name).into(), array.dtype().clone(), true));
    let schema: ArrowSchema = fields.map(|field| (field.name.clone(), field)).collect();
    let encodings = vec![vec![Encoding::Plain]; columns.len()];
    let batch = RecordBatchT::new(2, schema.clone().into(), columns.into_iter().map(|(_, array)| array).collect());
    let options = WriteOptions {
        statistics: StatisticsOptions::empty(),
        version: Version::V1,
        compression: CompressionOptions::Snappy,
        data_page_size: None,
    };
    let mut writer = FileWriter::try_new(Vec::new(), schema.clone(), options).unwrap();
    for group in RowGroupIterator::try_new([Ok(batch)].into_iter(), &schema, options, encodings.into()).unwrap() {
        writer.write(2, group.unwrap()).unwrap();
    }
    let mut notes = vec![polars_parquet::write::schema_to_metadata_key(&schema)];
    notes.extend(pandas_note.map(|note| KeyValue { key: "pandas".to_owned(), value: Some(note.to_owned()) }));
    writer.end(Some(notes)).unwrap();
    let sandbox = Sandbox::with(SPEC);
    sandbox.write("m.parquet", writer.into_inner());
    sandbox
}

fn nodes() -> Column {
    ("nodes", PrimitiveArray::from_slice([4_i16, 8]).boxed())
}

fn throughput() -> Column {
    ("throughput_mbps", PrimitiveArray::from_slice([30.5, 15.25]).boxed())
}

#[test]
fn decimals_and_small_integers_are_read_beside_a_timestamp() {
    for precision in [4, 12, 30] {
        let decimals = PrimitiveArray::from_slice([3050_i128, 1525]).to(Type::Decimal(precision, 2));
        let times = PrimitiveArray::from_slice([1_i64, 2]).to(Type::Timestamp(TimeUnit::Microsecond, None));
        let sandbox = with_table(vec![nodes(), ("throughput_mbps", decimals.boxed()), ("when", times.boxed())], None);
        sandbox.ok(RUN).says("read 2 rows").says("not used: `when`");
        assert_eq!(sandbox.column("results/s", "throughput_mbps"), json!([30.5, 15.25]));
    }
}

#[test]
fn a_duration_is_not_taken_for_a_number() {
    let durations = PrimitiveArray::from_slice([1_i64, 2]).to(Type::Duration(TimeUnit::Nanosecond));
    let sandbox = with_table(vec![nodes(), ("latency_ms", durations.boxed())], None);
    sandbox.run(RUN).exits(2).says("column `latency_ms`: it holds dates, times or durations");
}

#[test]
fn an_index_that_pandas_only_noted_is_a_column() {
    let note = r#"{"index_columns": [{"kind": "range", "name": "nodes", "start": 8, "stop": 0, "step": -4}]}"#;
    let sandbox = with_table(vec![throughput()], Some(note));
    sandbox.ok(RUN);
    assert_eq!(sandbox.column("results/s", "throughput_mbps"), json!([15.25, 30.5]));
}

#[test]
fn no_damage_is_a_crash() {
    let sandbox = with_table(vec![nodes(), throughput()], None);
    let whole = std::fs::read(sandbox.path("m.parquet")).unwrap();
    for position in (4..160).step_by(3) {
        let mut damaged = whole.clone();
        damaged[position] ^= 0x15;
        sandbox.write("m.parquet", damaged);
        assert!(matches!(sandbox.run("plan s.yaml").status, Some(0 | 2)), "at {position}");
    }
}
