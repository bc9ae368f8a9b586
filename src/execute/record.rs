//! The bytes of a cache entry: consecutive runs of one computation.
//!
//! `IBFD`, the body's length and its checksum, then the body: key, first run, and each run as
//! postcard encodes it. Our own numbers are little-endian.

use crate::backend::Seed;
use crate::plan::Point;
use crate::spec::Declared;
use crate::wlan::{Keep, Keyword, Metrics, Param, Symbol};
use std::fmt::Write;
use xxhash_rust::xxh3::{xxh3_64, xxh3_128};

const MAGIC: &[u8; 4] = b"IBFD";

/// Everything but the model and the run's number that decides a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CacheKey(u128);

impl CacheKey {
    /// `digest` stands for a user's program. That sees all of the spec's own parameters, and a simulator
    /// those in its rules.
    pub fn new(point: &Point, seed: Seed, keep: Keep, declared: &Declared, digest: Option<&str>) -> Self {
        let mut text = format!("{} {} {keep:?}", point.backend, seed.0);
        for &param in Param::ALL.iter().filter(|&&param| param != Param::Runs) {
            write!(text, "\n{}", point.scenario.get(param)).ok();
        }
        text.push_str(digest.unwrap_or(""));
        for param in declared.own_params.iter().map(|setting| setting.param) {
            if digest.is_some() || point.scenario.rules_use(Symbol::Param(param)) {
                write!(text, " {param}={:?}", point.scenario.get(param)).ok();
            }
        }
        Self(xxh3_128(text.as_bytes()))
    }

    /// For a point whose runs are read from a file, and never cached or shared.
    pub fn of_measured(point: usize) -> Self {
        Self(point as u128)
    }
}

pub struct Record<'a> {
    pub key: CacheKey,
    pub first_run: u32,
    body: &'a [u8],
}

pub fn encode(key: CacheKey, first_run: u32, runs: &[Metrics]) -> Vec<u8> {
    let mut body = [&key.0.to_le_bytes()[..], &first_run.to_le_bytes()].concat();
    for run in runs {
        // Writing numbers to memory does not fail.
        body = postcard::to_extend(run, body).unwrap_or_default();
    }
    [&MAGIC[..], &(body.len() as u32).to_le_bytes(), &xxh3_64(&body).to_le_bytes(), &body].concat()
}

/// Every whole record in `bytes`. Damage costs only the records that it touches.
pub fn decode(mut bytes: &[u8]) -> impl Iterator<Item = Record<'_>> {
    std::iter::from_fn(move || {
        while !bytes.is_empty() {
            let mut rest = bytes;
            if let Some(record) = take_record(&mut rest) {
                bytes = rest;
                return Some(record);
            }
            bytes = &bytes[1..];
        }
        None
    })
}

fn take<const N: usize>(bytes: &mut &[u8]) -> Option<[u8; N]> {
    bytes.split_off(..N)?.try_into().ok()
}

fn take_record<'a>(bytes: &mut &'a [u8]) -> Option<Record<'a>> {
    take(bytes).filter(|magic| magic == MAGIC)?;
    let (length, checksum) = (u32::from_le_bytes(take(bytes)?), u64::from_le_bytes(take(bytes)?));
    let mut body = bytes.split_off(..length as usize).filter(|body| xxh3_64(body) == checksum)?;
    Some(Record {
        key: CacheKey(u128::from_le_bytes(take(&mut body)?)),
        first_run: u32::from_le_bytes(take(&mut body)?),
        body,
    })
}

impl Record<'_> {
    pub fn runs(&self) -> impl Iterator<Item = Metrics> {
        let mut body = self.body;
        std::iter::from_fn(move || {
            let (run, rest) = postcard::take_from_bytes(body).ok()?;
            body = rest;
            Some(run)
        })
    }
}
