//! The characters and commands that maths may hold.

pub const GREEK: [(char, &str); 35] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ε', "epsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('ι', "iota"),
    ('κ', "kappa"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('µ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('π', "pi"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('υ', "upsilon"),
    ('φ', "phi"),
    ('χ', "chi"),
    ('ψ', "psi"),
    ('ω', "omega"),
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Ξ', "Xi"),
    ('Π', "Pi"),
    ('Σ', "Sigma"),
    ('Υ', "Upsilon"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
];
/// Of two names for one character, the first is written.
pub const SYMBOLS: [(char, &str); 17] = [
    ('±', "pm"),
    ('×', "times"),
    ('≤', "leq"),
    ('≥', "geq"),
    ('≈', "approx"),
    ('→', "to"),
    ('∞', "infty"),
    ('·', "cdot"),
    ('≠', "neq"),
    ('∼', "sim"),
    ('∈', "in"),
    ('≪', "ll"),
    ('≫', "gg"),
    ('≤', "le"),
    ('≥', "ge"),
    ('≠', "ne"),
    ('→', "rightarrow"),
];
/// Each is set upright, as its name.
pub const OPERATORS: [&str; 6] = ["min", "max", "log", "ln", "exp", "Pr"];
/// Each with Unicode's combining mark.
pub const ACCENTS: [Accent; 3] = [('\u{304}', "bar"), ('\u{302}', "hat"), ('\u{303}', "tilde")];

pub type Accent = (char, &'static str);

pub const PUNCTUATION: &str = "+=(),.;:/<>|[]'%!*";

pub fn command_of(character: char) -> Option<&'static str> {
    GREEK.iter().chain(&SYMBOLS).find(|(known, _)| *known == character).map(|(_, command)| *command)
}
