//! What LaTeX's commands, and the words of a formula, stand for.

/// The capital Greek letters that differ from Latin ones, other than the signs of sum and product.
#[rustfmt::skip]
pub const CAPITALS: [(char, &str); 8] = [
    ('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"), ('Φ', "Phi"),
    ('Ψ', "Psi"), ('Ω', "Omega"),
];

/// Marks as they may be typed, longest first, and what they stand for.
#[rustfmt::skip]
pub const MARKS: [(&str, &str); 32] = [
    ("...", "..."), ("..=", ".."), ("..", ".."), ("**", "^"), ("==", "=="), ("<=", "<="),
    (">=", ">="), ("!=", "!="), (":=", "="), ("&&", ","), ("+", "+"), ("-", "-"), ("*", "*"),
    ("/", "/"), ("^", "^"), ("(", "("), (")", ")"), ("[", "["), ("]", "]"), ("{", "{"), ("}", "}"),
    (",", ","), (".", "."), ("=", "="), ("<", "<"), (">", ">"), ("~", "~"), ("|", "|"), ("_", "_"),
    ("!", "!"), ("'", "'"), (":", ":"),
];

/// Commands that only set space or style.
#[rustfmt::skip]
pub const SILENT: [&str; 27] = [
    ",", ";", ":", "!", " ", "", "(", ")", "[", "]", "displaystyle", "textstyle", "limits",
    "nolimits", "nonumber", "notag", "thinspace", "enspace", "big", "Big", "bigg", "Bigg", "bigr",
    "Bigr", "biggr", "Biggr", "allowbreak",
];

/// Words that add nothing after `for`.
pub const QUANTIFIERS: [&str; 3] = ["all", "each", "every"];

/// The mark that a word is.
pub fn keyword(word: &str) -> Option<&'static str> {
    Some(match word {
        "and" => ",",
        "for" | "where" | "when" | "if" | "For" | "Where" | "When" | "If" => "for",
        "in" => "in",
        "or" => "or",
        _ => return None,
    })
}

/// The mark that a command is.
pub fn mark(command: &str) -> Option<&'static str> {
    Some(match command {
        "cdot" | "times" | "ast" => "*",
        "div" => "/",
        "le" | "leq" | "leqslant" | "leqq" => "<=",
        "ge" | "geq" | "geqslant" | "geqq" => ">=",
        "lt" => "<",
        "gt" => ">",
        "ne" | "neq" => "!=",
        "equiv" | "coloneqq" => "=",
        "approx" | "simeq" | "doteq" => "~",
        "{" | "lbrace" => "{",
        "}" | "rbrace" => "}",
        "vert" => "|",
        "lvert" => r"\left|",
        "rvert" => r"\right|",
        "dots" | "ldots" | "cdots" | "dotsc" => "...",
        "land" | "wedge" => ",",
        "forall" => "for",
        "in" => "in",
        "prime" => "'",
        "frac" | "dfrac" | "tfrac" | "cfrac" => r"\frac",
        "binom" | "dbinom" | "tbinom" => r"\binom",
        "over" => r"\over",
        "choose" => r"\choose",
        "sqrt" => r"\sqrt",
        "surd" => "√",
        "sum" => r"\sum",
        "prod" => r"\prod",
        "int" => r"\int",
        "cup" => r"\cup",
        "infty" => r"\infty",
        "lfloor" => r"\lfloor",
        "rfloor" => r"\rfloor",
        "lceil" => r"\lceil",
        "rceil" => r"\rceil",
        "quad" | "qquad" => r"\quad",
        "\\" => r"\\",
        _ => return None,
    })
}

/// The name of a Greek letter, whichever of its shapes a command asks for.
pub fn letter(command: &str) -> Option<&str> {
    match command.strip_prefix("var").unwrap_or(command) {
        "epsilon" => Some("eps"),
        "ell" => Some("l"),
        name => super::is_greek(name).then_some(name),
    }
}

/// What an accent adds to a name.
pub fn accent(command: &str) -> Option<&'static str> {
    match command {
        "tilde" | "widetilde" => Some("_tilde"),
        "hat" | "widehat" => Some("_hat"),
        "bar" | "overline" => Some("_bar"),
        _ => None,
    }
}

/// The way out, for a command that is not read.
pub fn advice(command: &str) -> &'static str {
    match command {
        "pm" | "mp" => "write one claim for each sign",
        "lim" => "name the limit as a property, such as `gap_chebyshev(eps, rho).omega`",
        "Re" | "Im" => "every symbol is real: write the real and imaginary parts as two symbols",
        "sim" => r"write `\approx` for agreement with printed digits",
        _ => "write it out, or give it a name with `let`",
    }
}
