//! Takes the comments out of Rust source, so that editing one leaves the fingerprint as it was.

/// Each stretch of comments and white space becomes one space. Literals stay as they are.
pub fn without_comments(mut source: &str) -> String {
    let mut code = String::new();
    while let Some(first) = source.chars().next() {
        let gap = if first.is_whitespace() { Some(first.len_utf8()) } else { comment_length(source) };
        let length = gap.or_else(|| literal_length(source)).unwrap_or(first.len_utf8());
        if gap.is_none() {
            code.push_str(&source[..length]);
        } else if !code.is_empty() && !code.ends_with(' ') {
            code.push(' ');
        }
        source = &source[length..];
    }
    code
}

/// In bytes, if `source` starts with one. Block comments nest.
fn comment_length(source: &str) -> Option<usize> {
    if source.starts_with("//") {
        return Some(source.find('\n').unwrap_or(source.len()));
    }
    let mut rest = source.strip_prefix("/*")?;
    while !rest.starts_with("*/") {
        let length = if rest.starts_with("/*") { comment_length(rest)? } else { rest.chars().next()?.len_utf8() };
        rest = &rest[length..];
    }
    Some(source.len() - rest.len() + "*/".len())
}

/// In bytes, if `source` starts with a string or a character.
fn literal_length(source: &str) -> Option<usize> {
    if let Some(raw) = source.strip_prefix('r') {
        let hashes = raw.len() - raw.trim_start_matches('#').len();
        let text = raw[hashes..].strip_prefix('"')?;
        let end = format!("\"{}", &raw[..hashes]);
        return Some(source.len() - text.len() + text.find(&end)? + end.len());
    }
    let mut characters = source.char_indices();
    let quote = characters.next().map(|(_, first)| first).filter(|first| ['"', '\''].contains(first))?;
    let is_lifetime = quote == '\'' && !source.starts_with("'\\") && source.chars().nth(2) != Some('\'');
    if is_lifetime {
        return None;
    }
    while let Some((offset, character)) = characters.next() {
        if character == quote {
            return Some(offset + 1);
        }
        if character == '\\' {
            characters.next();
        }
    }
    None
}
