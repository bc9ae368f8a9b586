//! How far the work has come, for a person or for a program.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle, TermLike};
use std::io;

const REPORTS_PER_SECOND: u8 = 5;

#[derive(Clone, Copy)]
pub enum Progress {
    Hidden,
    /// On standard error, and only if that is a terminal.
    Bar,
    /// The function gets the percentage now and then.
    Reported(fn(u8)),
}

impl Progress {
    /// `counter` is a template of indicatif's.
    pub(super) fn start(self, length: u64, counter: &str) -> ProgressBar {
        let (target, template) = match self {
            Self::Hidden => return ProgressBar::hidden(),
            Self::Bar => (ProgressDrawTarget::stderr(), format!("{{wide_bar}} {counter} {{msg}} [{{elapsed}}]")),
            Self::Reported(report) => (
                ProgressDrawTarget::term_like_with_hz(Box::new(Reporter(report)), REPORTS_PER_SECOND),
                "{percent}".to_owned(),
            ),
        };
        let style = ProgressStyle::with_template(&template).unwrap_or_else(|_| ProgressStyle::default_bar());
        ProgressBar::with_draw_target(Some(length), target).with_style(style).with_finish(ProgressFinish::AndClear)
    }
}

/// Takes a terminal's place, under a bar that draws only its percentage.
#[derive(Debug)]
struct Reporter(fn(u8));

impl TermLike for Reporter {
    fn write_str(&self, text: &str) -> io::Result<()> {
        if let Ok(percent) = text.trim().parse() {
            (self.0)(percent);
        }
        Ok(())
    }

    fn write_line(&self, text: &str) -> io::Result<()> {
        self.write_str(text)
    }

    fn width(&self) -> u16 {
        80
    }

    fn move_cursor_up(&self, _: usize) -> io::Result<()> {
        Ok(())
    }

    fn move_cursor_down(&self, _: usize) -> io::Result<()> {
        Ok(())
    }

    fn move_cursor_right(&self, _: usize) -> io::Result<()> {
        Ok(())
    }

    fn move_cursor_left(&self, _: usize) -> io::Result<()> {
        Ok(())
    }

    fn clear_line(&self) -> io::Result<()> {
        Ok(())
    }

    fn flush(&self) -> io::Result<()> {
        Ok(())
    }
}
