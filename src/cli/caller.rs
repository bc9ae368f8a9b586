//! For a program that drives the command: arguments of any length, and an end together with that program.

use anyhow::{Context, Result};
use std::ffi::OsString;
use std::io;

/// As the last argument, this stands for those that the first line of standard input lists.
const MORE_ARGUMENTS: &str = "--arguments-on-stdin";

/// The system limits a command line, and Linux each argument to 128 KiB.
pub fn arguments() -> Result<Vec<OsString>> {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    let may_be_a_path = arguments.iter().any(|argument| argument == "--");
    if !may_be_a_path && arguments.pop_if(|last| last == MORE_ARGUMENTS).is_some() {
        let refusal = || format!("`{MORE_ARGUMENTS}` needs a JSON list of strings on the first line of standard input");
        let mut line = String::new();
        io::stdin().read_line(&mut line).with_context(refusal)?;
        let more: Vec<String> = serde_json::from_str(&line).with_context(refusal)?;
        arguments.extend(more.into_iter().map(OsString::from));
    }
    Ok(arguments)
}

/// Ends this process as `kill` would, once `parent` is no longer its parent.
///
/// Linux could send a signal instead, but does so when the parent's thread ends. A closed pipe would not tell
/// either, while a fork of the parent holds it open.
#[cfg(unix)]
pub fn end_with(parent: u32) -> Result<()> {
    use std::{thread, time::Duration};
    const PAUSE: Duration = Duration::from_millis(100);
    const TIME_TO_STOP_PROGRAMS: Duration = Duration::from_secs(3);

    let watch = move || {
        while std::os::unix::process::parent_id() == parent {
            thread::sleep(PAUSE);
        }
        signal_hook::low_level::raise(signal_hook::consts::SIGTERM).ok();
        // The parent may have handed down a SIGTERM that is ignored or blocked.
        thread::sleep(TIME_TO_STOP_PROGRAMS);
        std::process::exit(super::ERROR_STATUS.into())
    };
    thread::Builder::new().spawn(watch).map(drop).context("cannot start a thread")
}

#[cfg(not(unix))]
pub fn end_with(_parent: u32) -> Result<()> {
    Ok(())
}
