//! The characters that typeset formulas use in place of ASCII.

/// The Greek letters in the order of Unicode, from α. Omicron and the final sigma are included.
pub(crate) const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi",
    "chi", "psi", "omega",
];

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

pub(super) fn is_superscript(c: char) -> bool {
    !c.is_ascii() && (c == '⁻' || SUPERSCRIPTS.contains(c))
}

pub(super) fn is_subscript(c: char) -> bool {
    ('₀'..='₉').contains(&c)
}

/// Zero-width spaces, direction marks, soft hyphens, MathML's invisible operators, and a vector's
/// hat or arrow.
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{302}' | '\u{20d7}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2063}' | '\u{feff}')
}

/// The plain form of a digit on, above or below the line.
pub(crate) fn ascii_digit(c: char) -> Option<char> {
    match c {
        _ if c.is_ascii() => c.is_ascii_digit().then_some(c),
        _ if is_subscript(c) => char::from_digit(u32::from(c) - u32::from('₀'), 10),
        _ => char::from_digit(SUPERSCRIPTS.chars().position(|digit| digit == c)? as u32, 10),
    }
}

/// The numerator and the denominator of a character such as `½`.
pub(crate) fn vulgar_fraction(c: char) -> Option<(i64, i64)> {
    let place = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞".chars().position(|fraction| fraction == c)?;
    let numerators = [1, 1, 2, 1, 3, 1, 2, 3, 4, 1, 5, 1, 3, 5, 7];
    let denominators = [2, 3, 3, 4, 4, 5, 5, 5, 5, 6, 6, 8, 8, 8, 8];
    Some((numerators[place], denominators[place]))
}

/// The ASCII name of a Greek letter, or of a bold or italic letter of the mathematical alphabets.
pub(super) fn letter(c: char) -> Option<String> {
    let from = |first: char| (u32::from(c) - u32::from(first)) as usize;
    Some(match c {
        'α'..='ω' => GREEK[from('α')].into(),
        '𝛼'..='𝜔' => GREEK[from('𝛼')].into(),
        'ϕ' | '𝜙' => "phi".into(),
        'ϑ' => "theta".into(),
        'µ' => "mu".into(),
        'ℎ' => "h".into(),
        'ℯ' | 'ⅇ' => "e".into(),
        'î' => "i".into(),
        'ĵ' => "j".into(),
        'ℝ' => "R".into(),
        'ℚ' => "Q".into(),
        'ℂ' => "C".into(),
        'ϱ' => "rho".into(),
        '𝐀'..='𝚣' => ('A'..='Z').chain('a'..='z').nth(from('𝐀') % 52)?.into(),
        _ => return None,
    })
}

/// The ASCII operator that a character stands for, else the character.
pub(super) fn plain(c: char) -> char {
    match c {
        '−' | '‐'..='―' | '﹣' => '-',
        '·' | '⋅' | '∙' | '•' | '×' | '∗' => '*',
        '÷' | '⁄' | '∕' => '/',
        'ˆ' => '^',
        '∶' => ':',
        '⟨' | '〈' | '\u{2329}' => '(',
        '⟩' | '〉' | '\u{232a}' => ')',
        '！'..='～' => char::from_u32(u32::from(c) - 0xfee0).unwrap_or(c),
        _ => c,
    }
}
