//! One column of a row group, ready to be encoded.

use anyhow::Result;
use polars_arrow::array::{Array, BooleanArray, DictionaryArray, PrimitiveArray, Utf8Array};
use polars_arrow::bitmap::Bitmap;
use polars_arrow::datatypes::{ArrowDataType, Field};
use polars_parquet::write::Encoding;
use std::collections::HashMap;
use std::fmt::Display;
use std::hash::Hash;

/// A longer text, such as a layout that is written out, is stored once and not for each row.
const LONGEST_REPEATED_BYTES: usize = 64;

pub struct Column {
    pub name: String,
    values: Values,
}

enum Values {
    Plain(Box<dyn Array>),
    /// The distinct texts, and each row's place among them.
    Dictionary(Utf8Array<i64>, PrimitiveArray<u32>),
}

impl Column {
    fn plain(name: &str, values: impl Array) -> Self {
        Self { name: name.to_owned(), values: Values::Plain(Box::new(values)) }
    }

    pub fn wholes(name: &str, values: impl Iterator<Item = impl Into<Option<i64>>>) -> Self {
        Self::plain(name, values.map(Into::into).collect::<PrimitiveArray<i64>>())
    }

    pub fn floats(name: &str, values: impl Iterator<Item = Option<f64>>) -> Self {
        let values: Vec<Option<f64>> = values.collect();
        let dense = values.iter().map(|value| value.unwrap_or(0.0)).collect();
        let present: Bitmap = values.iter().map(Option::is_some).collect();
        Self::plain(name, PrimitiveArray::<f64>::from_vec(dense).with_validity(Some(present)))
    }

    pub fn flags(name: &str, values: impl Iterator<Item = bool>) -> Self {
        Self::plain(name, BooleanArray::from_slice(values.collect::<Vec<_>>()))
    }

    /// Each value comes with the number of consecutive rows that have it.
    pub fn texts<T: Display + Eq + Hash>(name: &str, values: impl Iterator<Item = (Option<T>, usize)>) -> Self {
        let (mut texts, mut places, mut rows) = (Vec::new(), HashMap::new(), Vec::new());
        for (value, count) in values {
            let place = value.map(|value| {
                *places.entry(value).or_insert_with_key(|value| {
                    texts.push(value.to_string());
                    texts.len() as u32 - 1
                })
            });
            rows.extend(std::iter::repeat_n(place, count));
        }
        if texts.iter().any(|text| text.len() > LONGEST_REPEATED_BYTES) {
            let values = Values::Dictionary(Utf8Array::from_slice(texts), PrimitiveArray::from(rows));
            return Self { name: name.to_owned(), values };
        }
        let rows: Vec<Option<&str>> = rows.iter().map(|&place| Some(texts[place? as usize].as_str())).collect();
        Self::plain(name, Utf8Array::<i64>::from(rows))
    }

    pub fn rows(&self) -> usize {
        match &self.values {
            Values::Plain(values) => values.len(),
            Values::Dictionary(_, rows) => rows.len(),
        }
    }

    /// To a reader, a dictionary is text like any other.
    pub fn field(&self) -> Field {
        let kind = match &self.values {
            Values::Plain(values) => values.dtype().clone(),
            Values::Dictionary(..) => ArrowDataType::LargeUtf8,
        };
        Field::new(self.name.as_str().into(), kind, true)
    }

    pub fn into_array(self) -> Result<(Box<dyn Array>, Encoding)> {
        Ok(match self.values {
            Values::Plain(values) => (values, Encoding::Plain),
            Values::Dictionary(texts, rows) => {
                (DictionaryArray::try_from_keys(rows, texts.boxed(), false)?.boxed(), Encoding::RleDictionary)
            }
        })
    }
}
