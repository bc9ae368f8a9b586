//! Ctrl-C as a flag, so that the array can be cancelled before the process ends.

use signal_hook::consts::SIGINT;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Ctrl-C sets a flag while this lives, and ends the process again afterwards.
pub struct Interrupt {
    pressed: Arc<AtomicBool>,
    released: Arc<AtomicBool>,
}

impl Interrupt {
    pub fn catch() -> std::io::Result<Self> {
        let interrupt = Self { pressed: Arc::default(), released: Arc::default() };
        signal_hook::flag::register_conditional_default(SIGINT, interrupt.released.clone())?;
        signal_hook::flag::register(SIGINT, interrupt.pressed.clone())?;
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

impl Drop for Interrupt {
    fn drop(&mut self) {
        self.released.store(true, Ordering::SeqCst);
    }
}
