//! The units that people write after a number, or at the end of a key.

#[derive(Clone, Copy, PartialEq)]
enum Dimension {
    Time,
    BitRate,
    FrameRate,
    Size,
    Share,
    Frames,
}

/// A unit's dimension, and its size in that dimension's base unit.
fn unit(spelling: &str) -> Option<(Dimension, f64)> {
    use Dimension::*;
    Some(match spelling.to_lowercase().as_str() {
        "ns" => (Time, 1e-9),
        "us" | "µs" | "μs" | "usec" => (Time, 1e-6),
        "ms" | "msec" => (Time, 1e-3),
        "s" | "sec" | "secs" | "second" | "seconds" => (Time, 1.0),
        "min" | "minute" | "minutes" => (Time, 60.0),
        "h" | "hour" | "hours" => (Time, 3600.0),
        "bps" | "b/s" | "bit/s" => (BitRate, 1.0),
        "kbps" | "kb/s" | "kbit/s" => (BitRate, 1e3),
        "mbps" | "mb/s" | "mbit/s" => (BitRate, 1e6),
        "gbps" | "gb/s" | "gbit/s" => (BitRate, 1e9),
        "fps" | "pps" | "frames/s" | "packets/s" | "/s" | "hz" => (FrameRate, 1.0),
        "bit" | "bits" => (Size, 0.125),
        "b" | "byte" | "bytes" | "octets" => (Size, 1.0),
        "kb" => (Size, 1e3),
        "kib" => (Size, 1024.0),
        "frames" | "packets" => (Frames, 1.0),
        "" => (Share, 1.0),
        "%" | "pct" | "percent" => (Share, 0.01),
        _ => return None,
    })
}

pub fn is_unit(spelling: &str) -> bool {
    !spelling.is_empty() && unit(spelling).is_some()
}

/// `None` if the two measure different things.
pub fn convert(number: f64, from: &str, to: &str) -> Option<f64> {
    let ((dimension, from_size), (wanted, to_size)) = (unit(from)?, unit(to)?);
    // Twelve digits drop the rounding error of the factor.
    format!("{:.11e}", number * from_size / to_size).parse().ok().filter(|_| dimension == wanted)
}

/// The unit at the end of a key, as in `duration_ms`.
pub fn unit_of(name: &str) -> Option<&str> {
    name.rsplit_once('_').map(|(_, last)| last).filter(|last| is_unit(last))
}
