//! Ctrl-C as a flag, so that what this process started can be stopped before it ends.

use signal_hook::consts::{SIGINT, TERM_SIGNALS};
use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

/// For each signal, whether it ends the process. A handler cannot be taken back, so each has only one of these.
static IS_FATAL: Mutex<Vec<(c_int, Arc<AtomicBool>)>> = Mutex::new(Vec::new());

/// Its signals set a flag while this lives, and end the process again afterwards.
pub struct Interrupt {
    pressed: Arc<AtomicBool>,
    switches: Vec<Arc<AtomicBool>>,
}

impl Interrupt {
    pub fn catch() -> std::io::Result<Self> {
        Self::of(&[SIGINT])
    }

    /// Also `kill`, which is how Slurm cancels a task, and the loss of the terminal.
    pub fn catch_any_request_to_end() -> std::io::Result<Self> {
        Self::of(&[TERM_SIGNALS, hang_up().as_slice()].concat())
    }

    fn of(signals: &[c_int]) -> std::io::Result<Self> {
        let mut interrupt = Self { pressed: Arc::default(), switches: Vec::new() };
        let mut known = IS_FATAL.lock().unwrap_or_else(PoisonError::into_inner);
        for &signal in signals {
            if known.iter().all(|(other, _)| *other != signal) {
                let is_fatal = Arc::new(AtomicBool::new(true));
                signal_hook::flag::register_conditional_default(signal, is_fatal.clone())?;
                known.push((signal, is_fatal));
            }
            signal_hook::flag::register(signal, interrupt.pressed.clone())?;
        }
        for (_, is_fatal) in known.iter().filter(|(signal, _)| signals.contains(signal)) {
            is_fatal.store(false, Ordering::SeqCst);
            interrupt.switches.push(is_fatal.clone());
        }
        Ok(interrupt)
    }

    pub fn is_pressed(&self) -> bool {
        self.pressed.load(Ordering::SeqCst)
    }

    /// Whether it was pressed. The next press counts anew.
    pub fn take(&self) -> bool {
        self.pressed.swap(false, Ordering::SeqCst)
    }

    /// Ctrl-C cuts the pause short.
    pub fn pause(&self, length: Duration) {
        let start = Instant::now();
        while start.elapsed() < length && !self.is_pressed() {
            std::thread::sleep(Duration::from_millis(50));
        }
    }
}

/// SIGHUP, unless a handler would undo `nohup`. Only Linux tells, without unsafe code, which signals are ignored.
#[cfg(target_os = "linux")]
fn hang_up() -> Option<c_int> {
    use signal_hook::consts::SIGHUP;
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    let ignored = u128::from_str_radix(mask.trim(), 16).ok()?;
    (ignored >> (SIGHUP - 1) & 1 == 0).then_some(SIGHUP)
}

#[cfg(not(target_os = "linux"))]
fn hang_up() -> Option<c_int> {
    None
}

impl Drop for Interrupt {
    fn drop(&mut self) {
        self.switches.iter().for_each(|is_fatal| is_fatal.store(true, Ordering::SeqCst));
    }
}
