//! What is wrong with a spec, where, and the way out.

use super::yaml::{Place, locate};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use std::fmt;

#[derive(Clone, Debug)]
pub struct Problem {
    pub place: Place,
    pub message: String,
    pub help: Option<String>,
}

impl Problem {
    pub fn new(place: Place, message: impl Into<String>) -> Self {
        Self { place, message: message.into(), help: None }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// `word` is none of `known`.
    pub fn unknown<'a>(place: Place, what: &str, word: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        Self::new(place, format!("unknown {what} `{word}`")).help(suggest(word, known))
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.help.as_ref().map_or(Ok(()), |help| write!(f, "; {help}"))
    }
}

/// As in `2, 5` or `2, 3, … 20 (19 values)`.
pub fn abridged(values: &[impl fmt::Display]) -> String {
    match values {
        [first, second, .., last] if values.len() > 6 => {
            format!("{first}, {second}, … {last} ({} values)", values.len())
        }
        few => few.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "),
    }
}

fn suggest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<&str> = known.into_iter().collect();
    let word: String = word.chars().take(64).flat_map(char::to_lowercase).collect();
    let likeness = |candidate: &str| {
        let candidate: String = candidate.chars().take(64).flat_map(char::to_lowercase).collect();
        strsim::jaro_winkler(&word, &candidate).max(strsim::normalized_damerau_levenshtein(&word, &candidate) + 0.2)
    };
    let best = known.iter().rev().map(|candidate| (likeness(candidate), candidate)).max_by(|a, b| a.0.total_cmp(&b.0));
    match best {
        Some((likeness, candidate)) if likeness >= 0.8 => format!("did you mean `{candidate}`?"),
        Some(_) => format!("use one of `{}`", known[..known.len().min(70)].join("`, `")),
        None => "there is none to choose from".to_owned(),
    }
}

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
}

impl Source {
    pub fn error(&self, problem: &Problem) -> Diagnostic {
        self.render(Level::ERROR, problem)
    }

    pub fn warning(&self, problem: &Problem) -> Diagnostic {
        self.render(Level::WARNING, problem)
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

    fn render(&self, level: Level<'_>, problem: &Problem) -> Diagnostic {
        let found = self.find(problem.place);
        let title = match found {
            Some(_) => problem.message.clone(),
            None => format!("{}: {}", self.name, problem.message),
        };
        let snippet = found.map(|(name, text, offset)| {
            let token = text[offset..].split([' ', '\n', ':', ']', '}']).next().unwrap_or("").trim_end_matches(',');
            Snippet::source(text).path(name).annotation(AnnotationKind::Primary.span(offset..offset + token.len()))
        });
        let help = problem.help.as_ref().map(|help| Level::HELP.message(help));
        Diagnostic(Renderer::styled().render(&[level.primary_title(title).elements(snippet).elements(help)]))
    }
}
