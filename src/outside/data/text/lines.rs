//! A text file line by line, whatever its encoding and line ends.

use crate::spec::decode;
use anyhow::{Context, Result};
use encoding_rs::{Encoding, UTF_8};
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

pub struct Lines {
    /// UTF-8 or Windows-1252.
    reader: Box<dyn BufRead>,
    bytes: Vec<u8>,
    /// Of the line that was read last, from 1.
    pub number: u64,
}

impl Lines {
    pub fn open(path: &Path) -> Result<Self> {
        let reader = Self::reader(path).context("cannot read it")?;
        Ok(Self { reader, bytes: Vec::new(), number: 0 })
    }

    fn reader(path: &Path) -> io::Result<Box<dyn BufRead>> {
        let mut file = BufReader::new(File::open(path)?);
        let start = file.fill_buf()?;
        let is_marked_wide = Encoding::for_bom(start).is_some_and(|(encoding, _)| encoding != UTF_8);
        if !is_marked_wide && !start.iter().take(2).any(|&byte| byte == 0) {
            return Ok(Box::new(file));
        }
        // UTF-16 cannot be cut at bytes.
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes)?;
        Ok(Box::new(Cursor::new(decode(&bytes).text)))
    }

    /// Puts the next line into `line`, without its end. `false` if there is none.
    pub fn read(&mut self, line: &mut String) -> Result<bool> {
        if !self.read_bytes().context("cannot read it")? {
            return Ok(false);
        }
        self.number += 1;
        line.clear();
        match str::from_utf8(&self.bytes) {
            Ok(text) if text.is_ascii() => line.push_str(text),
            _ => line.push_str(&decode(&self.bytes).text),
        }
        Ok(true)
    }

    fn read_bytes(&mut self) -> io::Result<bool> {
        self.bytes.clear();
        loop {
            let chunk = self.reader.fill_buf()?;
            if chunk.is_empty() {
                return Ok(!self.bytes.is_empty());
            }
            let end = chunk.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let length = end.unwrap_or(chunk.len());
            let ends_in_return = chunk.get(length) == Some(&b'\r');
            self.bytes.extend_from_slice(&chunk[..length]);
            self.reader.consume(length + usize::from(end.is_some()));
            if ends_in_return && self.reader.fill_buf()?.first() == Some(&b'\n') {
                self.reader.consume(1);
            }
            if end.is_some() {
                return Ok(true);
            }
        }
    }
}
