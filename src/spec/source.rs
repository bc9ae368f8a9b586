//! A problem shown at its place in the text of the spec.

use super::problem::{Place, Problem};
use super::yaml::locate;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use std::fmt;

/// The text that a spec was read from.
#[derive(Clone, Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
    /// Each `--set`, as typed.
    pub flags: Vec<String>,
}

/// A problem shown in its source, ready to print.
#[derive(Debug)]
pub struct Diagnostic(String);

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", anstream::adapter::strip_str(&self.0))
    }
}

impl std::error::Error for Diagnostic {}

impl Diagnostic {
    pub fn styled(&self) -> &str {
        &self.0
    }

    /// With no colour, and without its opening `error:` or `warning:`.
    pub fn unlabelled(&self) -> String {
        let plain = self.to_string();
        plain.split_once(": ").map_or(&*plain, |(_, rest)| rest).to_owned()
    }
}

impl Source {
    pub fn error(&self, problem: &Problem) -> Diagnostic {
        self.render(Level::ERROR, problem, None)
    }

    /// The `label` stands under the problem's place.
    pub fn warning(&self, problem: &Problem, label: &str) -> Diagnostic {
        self.render(Level::WARNING, problem, Some(label))
    }

    /// The source from `place` on.
    pub fn text_at(&self, place: Place) -> Option<&str> {
        self.find(place).map(|(_, text, offset)| &text[offset..])
    }

    fn find(&self, place: Place) -> Option<(&str, &str, usize)> {
        let offset = match place {
            Place::Flag(index) => return Some(("--set", self.flags.get(index)?, 0)),
            Place::Node(index) => locate(&self.text, index)?,
            Place::Offset(offset) => offset,
            Place::Nowhere => return None,
        };
        Some((&self.name, &self.text, self.text.floor_char_boundary(offset)))
    }

    fn render(&self, level: Level<'_>, problem: &Problem, label: Option<&str>) -> Diagnostic {
        let found = self.find(problem.place);
        let title = match found {
            Some(_) => problem.message.clone(),
            None => format!("{}: {}", self.name, problem.message),
        };
        let snippet = found.map(|(name, text, offset)| {
            let token = text[offset..].split([' ', '\n', ':', ']', '}']).next().unwrap_or("").trim_end_matches(',');
            Snippet::source(text)
                .path(name)
                .annotation(AnnotationKind::Primary.span(offset..offset + token.len()).label(label))
        });
        let help = problem.help.as_ref().map(|help| Level::HELP.message(help));
        Diagnostic(Renderer::styled().render(&[level.primary_title(title).elements(snippet).elements(help)]))
    }
}
