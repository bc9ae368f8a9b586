//! Parquet's types as numbers and text.

use anyhow::{Result, bail};
use polars_arrow::array::{Array, BinaryViewArray, BooleanArray, FixedSizeBinaryArray, PrimitiveArray};
use polars_arrow::datatypes::ArrowDataType as Type;
use polars_arrow::types::NativeType;
use polars_parquet::read::schema::parquet_to_arrow_schema;
use polars_parquet::read::{ParquetType, PhysicalType, PrimitiveLogicalType};
use std::borrow::Cow;

/// A cell of a table that another program wrote. A null is empty text.
pub enum ForeignCell<'a> {
    Text(Cow<'a, str>),
    Number(f64),
    /// A 16-bit float, which has only three or four digits.
    Half(f64),
}

pub type Cells<'a> = Box<dyn Iterator<Item = ForeignCell<'a>> + 'a>;

/// What a column's stored values stand for.
#[derive(Clone, Copy)]
pub enum Decoding {
    Plain,
    /// A whole number of tenths, hundredths, and so on.
    Decimal {
        scale: usize,
    },
    Half,
}

const NULL: ForeignCell = ForeignCell::Text(Cow::Borrowed(""));

impl ForeignCell<'_> {
    /// A number has the fewest digits that its type would store as this value.
    pub fn to_text(&self) -> Cow<'_, str> {
        match self {
            Self::Text(text) => Cow::Borrowed(text),
            Self::Number(number) => number.to_string().into(),
            Self::Half(number) => shortest_half(*number).to_string().into(),
        }
    }
}

impl Decoding {
    /// With the type to ask the decoder for. `declared` is the writer's own type.
    pub fn of(column: &ParquetType, declared: Option<&Type>) -> Result<(Type, Self)> {
        const NESTED: &str = "it holds lists or records, and not one value in each row";
        const TIMES: &str = "it holds dates, times or durations; convert them to numbers or text";
        let ParquetType::PrimitiveType(primitive) = column else { bail!(NESTED) };
        let schema = parquet_to_arrow_schema(std::slice::from_ref(column));
        let Some(field) = schema.iter_values().next() else { bail!(NESTED) };
        Ok(match (&field.dtype, declared) {
            (_, Some(Type::Duration(_))) => bail!(TIMES),
            (_, Some(wide @ (Type::Int128 | Type::UInt128))) => (wide.clone(), Self::Plain),
            (&Type::Decimal(_, scale), _) => (stored_type(primitive.physical_type), Self::Decimal { scale }),
            _ if primitive.logical_type == Some(PrimitiveLogicalType::Float16) => {
                (Type::FixedSizeBinary(2), Self::Half)
            }
            (Type::Utf8View | Type::BinaryView, _) => (Type::BinaryView, Self::Plain),
            (Type::Int8 | Type::Int16 | Type::Int32 | Type::UInt8 | Type::UInt16, _) => (Type::Int32, Self::Plain),
            (Type::Boolean | Type::UInt32 | Type::Int64 | Type::UInt64 | Type::Float32 | Type::Float64, _) => {
                (field.dtype.clone(), Self::Plain)
            }
            (Type::LargeList(_), _) => bail!(NESTED),
            (Type::FixedSizeBinary(_), _) => bail!("it holds raw bytes; convert them to numbers or text"),
            _ => bail!(TIMES),
        })
    }

    fn of_whole(self, whole: impl ToString + Copy, as_float: f64) -> ForeignCell<'static> {
        match self {
            Self::Decimal { scale } => decimal(&whole.to_string(), scale),
            _ => ForeignCell::Number(as_float),
        }
    }

    fn of_bytes(self, bytes: &[u8]) -> ForeignCell<'_> {
        match (self, bytes) {
            (Self::Decimal { scale }, _) => decimal(&digits(bytes), scale),
            (Self::Half, &[low, high]) => ForeignCell::Half(half(u16::from_le_bytes([low, high]))),
            _ => ForeignCell::Text(String::from_utf8_lossy(bytes)),
        }
    }
}

fn stored_type(physical: PhysicalType) -> Type {
    match physical {
        PhysicalType::Int32 => Type::Int32,
        PhysicalType::Int64 => Type::Int64,
        PhysicalType::FixedLenByteArray(length) => Type::FixedSizeBinary(length),
        _ => Type::BinaryView,
    }
}

/// `array` is of a type that `Decoding::of` asked for. Any other has no cells.
pub fn cells_of(array: &dyn Array, decoding: Decoding) -> Cells<'_> {
    let any = array.as_any();
    if let Some(texts) = any.downcast_ref::<BinaryViewArray>() {
        return Box::new(texts.iter().map(move |bytes| bytes.map_or(NULL, |bytes| decoding.of_bytes(bytes))));
    }
    if let Some(fixed) = any.downcast_ref::<FixedSizeBinaryArray>() {
        return Box::new(fixed.iter().map(move |bytes| bytes.map_or(NULL, |bytes| decoding.of_bytes(bytes))));
    }
    if let Some(flags) = any.downcast_ref::<BooleanArray>() {
        return Box::new(flags.iter().map(|flag| flag.map_or(NULL, |flag| ForeignCell::Text(flag.to_string().into()))));
    }
    numbers(array, ForeignCell::Number)
        // By way of its text, so that 0.1 stays 0.1.
        .or_else(|| numbers(array, |single: f32| ForeignCell::Number(single.to_string().parse().unwrap_or(f64::NAN))))
        .or_else(|| numbers(array, move |whole: i32| decoding.of_whole(whole, whole.into())))
        .or_else(|| numbers(array, move |whole: i64| decoding.of_whole(whole, whole as f64)))
        .or_else(|| numbers(array, |whole: i128| ForeignCell::Number(whole as f64)))
        .or_else(|| numbers(array, |whole: u32| ForeignCell::Number(whole.into())))
        .or_else(|| numbers(array, |whole: u64| ForeignCell::Number(whole as f64)))
        .or_else(|| numbers(array, |whole: u128| ForeignCell::Number(whole as f64)))
        .unwrap_or_else(|| Box::new(std::iter::empty()))
}

fn numbers<'a, T: NativeType>(array: &'a dyn Array, cell: impl Fn(T) -> ForeignCell<'a> + 'a) -> Option<Cells<'a>> {
    let values = array.as_any().downcast_ref::<PrimitiveArray<T>>()?;
    Some(Box::new(values.iter().map(move |value| value.map_or(NULL, |&value| cell(value)))))
}

/// By way of text, which rounds once, and so gives the same number as a CSV file would.
fn decimal(digits: &str, scale: usize) -> ForeignCell<'static> {
    ForeignCell::Number(format!("{digits}e-{scale}").parse().unwrap_or(f64::NAN))
}

/// Of a big-endian number in two's complement, of any length.
fn digits(bytes: &[u8]) -> String {
    const BASE: u64 = 1_000_000_000;
    let is_negative = bytes.first().is_some_and(|&first| first >= 0x80);
    // Nine digits each, from the lowest. A negative number is one less than its inverted bits.
    let mut groups = vec![0; bytes.len() / 3 + 1];
    for (position, &byte) in bytes.iter().enumerate() {
        let is_last = position + 1 == bytes.len();
        let mut carry = if is_negative { u64::from(!byte) + u64::from(is_last) } else { byte.into() };
        for group in &mut groups {
            carry += *group * 256;
            (*group, carry) = (carry % BASE, carry / BASE);
        }
    }
    let digits: String = groups.iter().rev().map(|group| format!("{group:09}")).collect();
    if is_negative { format!("-{digits}") } else { digits }
}

/// IEEE 754's binary16: a sign, 5 bits of exponent and 10 of fraction.
fn half(bits: u16) -> f64 {
    let (exponent, fraction) = (i32::from(bits >> 10 & 0x1f), f64::from(bits & 0x3ff));
    let size = match exponent {
        0 => libm::ldexp(fraction, -24),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        _ => libm::ldexp(1024.0 + fraction, exponent - 25),
    };
    if bits >> 15 == 1 { -size } else { size }
}

fn shortest_half(exact: f64) -> f64 {
    let half_step = libm::ldexp(1.0, libm::ilogb(exact).clamp(-14, 15) - 11);
    let mut roundings = (0..4).filter_map(|decimals| format!("{exact:.decimals$e}").parse::<f64>().ok());
    roundings.find(|rounded| (rounded - exact).abs() < half_step).unwrap_or(exact)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wide_decimals_have_the_digits_of_their_twos_complement() {
        for whole in [0, 1, -1, 255, -256, 281_000_000_001, i128::MAX, i128::MIN] {
            assert_eq!(digits(&whole.to_be_bytes()).parse(), Ok(whole));
        }
    }

    #[test]
    fn half_floats_have_the_values_of_the_standard() {
        assert_eq!([0x3c00, 0xc000, 0x7bff, 0x0001].map(half), [1.0, -2.0, 65504.0, 1.0 / 16_777_216.0]);
        assert_eq!([0x2e66, 0x3555, 0x0000].map(half).map(shortest_half), [0.1, 0.3333, 0.0]);
    }
}
