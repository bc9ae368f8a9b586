//! A file's bytes to text, whatever editor saved it.

use anyhow::{Context, Result, ensure};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::io::{self, Read};

const MAX_FILE_BYTES: u64 = 1 << 20;

pub struct Decoded {
    pub text: String,
    /// The first line, outside a comment, whose bytes were taken to be Windows-1252.
    pub guessed_line: Option<usize>,
}

/// `name` is for errors.
pub fn read_text(source: io::Result<impl Read>, name: &str) -> Result<Decoded> {
    let mut bytes = Vec::new();
    source
        .and_then(|source| source.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes))
        .with_context(|| format!("cannot read the spec {name}"))?;
    ensure!(
        bytes.len() as u64 <= MAX_FILE_BYTES,
        "{name} is over the size limit for a spec, 1 MiB; write long lists as ranges, or split it"
    );
    Ok(decode(&bytes))
}

pub fn decode(bytes: &[u8]) -> Decoded {
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or(match bytes {
        [0, 1..=255, ..] => (UTF_16BE, 0),
        [1..=255, 0, ..] => (UTF_16LE, 0),
        _ => (UTF_8, 0),
    });
    let bytes = &bytes[mark_length..];
    let (mut text, mut guessed_line) = (String::new(), None);
    if encoding == UTF_8 {
        let mut in_comment = false;
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            if let Some(last) = chunk.valid().rfind(['#', '\n']) {
                in_comment = chunk.valid()[last..].starts_with('#');
            }
            if !chunk.invalid().is_empty() && !in_comment && guessed_line.is_none() {
                guessed_line = Some(text.matches('\n').count() + 1);
            }
            // Five bytes have no character there, and YAML would refuse them even in a comment.
            text.push_str(
                &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0.replace(char::is_control, "\u{fffd}"),
            );
        }
    } else {
        text.push_str(&encoding.decode_without_bom_handling(bytes).0);
    }
    // Text pasted from a web page or a word processor is indented with no-break spaces.
    let text = text.replace("\r\n", "\n").replace('\r', "\n").replace('\u{a0}', " ");
    Decoded { text, guessed_line }
}
