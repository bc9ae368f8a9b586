//! A formula's text as numbers, names and signs.

/// A sign comes before any that it starts with.
const SIGNS: [&str; 15] = ["**", "<=", ">=", "==", "!=", "<", ">", "+", "-", "*", "/", "^", "(", ")", ","];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    Number(f64),
    Name(&'a str),
    Sign(&'static str),
}

/// An error is the piece of `text` that is none of these.
pub fn tokens(text: &str) -> Result<Vec<Token<'_>>, &str> {
    let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let (token, length) = match SIGNS.into_iter().find(|sign| rest.starts_with(sign)) {
            Some("**") => (Token::Sign("^"), 2),
            Some(sign) => (Token::Sign(sign), sign.len()),
            None => {
                let word = first_word(rest);
                if word.is_empty() {
                    return Err(&rest[..first.len_utf8()]);
                }
                (number_or_name(word).ok_or(word)?, word.len())
            }
        };
        tokens.push(token);
        rest = rest[length..].trim_start();
    }
    Ok(tokens)
}

fn is_number(word: &str) -> bool {
    word.starts_with(|first: char| first.is_ascii_digit() || first == '.')
}

fn first_word(text: &str) -> &str {
    for (at, next) in text.char_indices() {
        let is_sign_of_exponent = is_number(text) && matches!(next, '+' | '-') && text[..at].ends_with(['e', 'E']);
        if !(next.is_ascii_alphanumeric() || matches!(next, '_' | '.') || is_sign_of_exponent) {
            return &text[..at];
        }
    }
    text
}

fn number_or_name(word: &str) -> Option<Token<'_>> {
    if !is_number(word) {
        return Some(Token::Name(word));
    }
    word.parse().ok().filter(|number: &f64| number.is_finite()).map(Token::Number)
}
