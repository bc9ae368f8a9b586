//! Reads the footer of a file that has a type which is newer than polars, such as a variant or a geometry.
//!
//! polars refuses the whole file for one. Without its annotation, such a column is a plain record or bytes, so the
//! annotation is cut out. That takes just enough of Thrift's compact protocol to step over values.

use anyhow::{Context, Result};
use polars_parquet::read::read_metadata;
use polars_parquet::read::schema::FileMetadata;
use std::fs::File;
use std::io::{Cursor, Read, Seek, SeekFrom};

const MAGIC: &[u8] = b"PAR1";
/// The numbers of two fields in parquet.thrift, and of the last logical type that polars knows.
const SCHEMA: u64 = 2;
const LOGICAL_TYPE: u64 = 10;
const LAST_KNOWN_TYPE: u64 = 15;
const DEEPEST: usize = 16;

pub fn read(file: &mut File) -> Result<FileMetadata> {
    let refusal = match read_metadata(file) {
        Ok(metadata) => return Ok(metadata),
        Err(refusal) => refusal,
    };
    read_without_new_types(file).ok_or(refusal).context("it is not valid Parquet, or is cut short")
}

fn read_without_new_types(file: &mut File) -> Option<FileMetadata> {
    let footer = without_new_types(&stored_footer(file)?)?;
    let length = (footer.len() as u32).to_le_bytes();
    let file_without_rows = [MAGIC, &footer, &length, MAGIC].concat();
    read_metadata(&mut Cursor::new(file_without_rows)).ok()
}

fn stored_footer(file: &mut File) -> Option<Vec<u8>> {
    let (mut length, mut footer) = ([0; 4], Vec::new());
    file.seek(SeekFrom::End(-8)).and_then(|_| file.read_exact(&mut length)).ok()?;
    let length = u32::from_le_bytes(length);
    file.seek(SeekFrom::End(-8 - i64::from(length))).ok()?;
    file.take(length.into()).read_to_end(&mut footer).ok()?;
    Some(footer)
}

fn without_new_types(footer: &[u8]) -> Option<Vec<u8>> {
    let mut thrift = Thrift { bytes: footer, at: 0 };
    let mut field = thrift.field(0)??;
    while field.number != SCHEMA {
        thrift.skip_field(field, DEEPEST)?;
        field = thrift.field(field.number)??;
    }
    let (mut kept, mut copied) = (Vec::new(), 0);
    for _ in 0..thrift.list()?.0 {
        let (mut start, mut previous) = (thrift.at, 0);
        while let Some(field) = thrift.field(previous)? {
            let is_new = field.number == LOGICAL_TYPE && thrift.clone().field(0)??.number > LAST_KNOWN_TYPE;
            thrift.skip_field(field, DEEPEST)?;
            if is_new {
                kept.extend(&footer[copied..start]);
                copied = thrift.at;
            }
            (start, previous) = (thrift.at, field.number);
        }
    }
    kept.extend(&footer[copied..]);
    Some(kept)
}

/// Each method gives `None` for bytes that make no sense.
#[derive(Clone)]
struct Thrift<'a> {
    bytes: &'a [u8],
    at: usize,
}

#[derive(Clone, Copy)]
struct Field {
    number: u64,
    kind: u8,
}

impl Thrift<'_> {
    fn byte(&mut self) -> Option<u8> {
        self.at += 1;
        self.bytes.get(self.at - 1).copied()
    }

    fn varint(&mut self) -> Option<u64> {
        let mut value = 0;
        for shift in (0..64).step_by(7) {
            let byte = self.byte()?;
            value |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Some(value);
            }
        }
        None
    }

    /// The inner `None` is the end of the record.
    fn field(&mut self, previous: u64) -> Option<Option<Field>> {
        let byte = self.byte()?;
        let number = match byte >> 4 {
            _ if byte == 0 => return Some(None),
            0 => self.varint()? / 2,
            step => previous + u64::from(step),
        };
        Some(Some(Field { number, kind: byte & 0xf }))
    }

    /// Its length, and the kind of its items.
    fn list(&mut self) -> Option<(u64, u8)> {
        let byte = self.byte()?;
        Some((if byte >> 4 == 0xf { self.varint()? } else { (byte >> 4).into() }, byte & 0xf))
    }

    fn skip_field(&mut self, field: Field, depth: usize) -> Option<()> {
        const TRUE: u8 = 1;
        const FALSE: u8 = 2;
        const BYTE: u8 = 3;
        const I16: u8 = 4;
        const I64: u8 = 6;
        const BINARY: u8 = 8;
        const RECORD: u8 = 12;
        match field.kind {
            TRUE | FALSE => {}
            BYTE => self.at += 1,
            I16..=I64 => _ = self.varint()?,
            BINARY => {
                let length = usize::try_from(self.varint()?).ok().filter(|&length| length <= self.bytes.len())?;
                self.at += length;
            }
            RECORD => {
                let mut previous = 0;
                while let Some(inner) = self.field(previous)? {
                    self.skip_field(inner, depth.checked_sub(1)?)?;
                    previous = inner.number;
                }
            }
            // A schema has no other kinds.
            _ => return None,
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_new_logical_type_is_cut_out() {
        // Version 1, and a schema of two named elements: a string (type 1) and a variant (type 16).
        let start = [0x15, 2, 0x19, 0x2c, 0x48, 1, b's', 0x6c, 0x1c, 0, 0, 0, 0x48, 1, b'v'];
        let (variant, end) = ([0x6c, 0x0c, 32, 0x13, 1, 0, 0], [0, 0x16, 4]);
        assert_eq!(without_new_types(&[&start[..], &variant, &end].concat()), Some([&start[..], &end].concat()));
        assert_eq!(without_new_types(&start), None);
    }
}
