//! What carries no meaning: spaces, comments, prompts and the marks around a formula.

use super::preamble::OVER_Q;
use super::{GREEK, Lexer, is_invisible};
use crate::error::Result;
use crate::source::Span;
use crate::token::{Function, Gap, Kind};

/// What may begin a line of a session. `#` stands for a number.
const PROMPTS: [&str; 17] = [
    ">", "sage:", "....:", "...:", "... ", ". ", "? ", "gp >", "julia>", "In[#]:=", "In [#]:",
    "Out[#]=", "Out[#]:", "(%i#)", "(%o#)", "%# =", "i# :",
];

/// These would pass for comments, and take the rest of their line with them.
const SPREADSHEET_ERRORS: [&str; 7] =
    ["#N/A", "#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];

/// SymPy's domains whose numbers are read as they stand.
const DOMAINS: [&str; 6] = ["ZZ", "QQ", "RR", "ZZ_I", "QQ_I", "EX"];

/// The most bytes in the name of a space, such as `\mathbb{C}[x, y, z]`.
const LONGEST_SPACE: usize = 64;

/// How far a comment is searched for words.
const PROSE_BYTES: usize = 200;

impl Lexer<'_> {
    /// Skips to the next token, and gives its first character.
    pub(super) fn skip_noise(&mut self) -> Result<Option<char>> {
        while let Some(next) = self.rest().chars().next() {
            if matches!(next, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}') {
                self.at += next.len_utf8();
                self.gap = Gap::Line;
                self.skip_prompts();
            } else if is_blank(next)
                || "$&~`\"“”\u{1a}".contains(next) && !self.rest().starts_with("&&")
            {
                self.at += next.len_utf8();
                self.gap = self.gap.max(Gap::Space);
            } else if let Some(rest) = strip_prompt(self.rest(), "_[#]=") {
                // Singular prints an ideal so, a generator on each line.
                if self.follows_operand() {
                    self.push(Kind::Semicolon, self.at)?;
                }
                self.at = self.source.text.len() - rest.len();
            } else if !self.eat(OVER_Q) && !self.skip_comment()? {
                return Ok(Some(next));
            }
        }
        Ok(None)
    }

    pub(super) fn skip_prompts(&mut self) {
        loop {
            self.eat_while(|c| is_blank(c) && !matches!(c, '\n' | '\r'));
            if self.eat("```") {
                // A Markdown fence, perhaps with the name of a language.
                let (line, _) = self.rest().split_once('\n').unwrap_or_default();
                self.at += if line.trim_end().bytes().all(|b| b.is_ascii_alphanumeric()) {
                    line.len()
                } else {
                    0
                };
            }
            match without_prompt(self.rest()) {
                Some(rest) => self.at = self.source.text.len() - rest.len(),
                None => return,
            }
        }
    }

    /// Skips what follows the polynomial in `Poly(x*y - 1, x, y, domain='ZZ')`.
    pub(super) fn skip_generators(&mut self) -> Result<()> {
        while self.eat(",") {
            let start = self.at;
            let argument = self.eat_while(|c| !matches!(c, ',' | ')')).trim();
            let is_plain = match argument.split_once('=') {
                Some((key, value)) => {
                    key.trim() == "domain"
                        && DOMAINS.contains(&value.trim_matches(['\'', '"', ' ']))
                }
                None => argument.chars().all(|c| c.is_alphanumeric() || c == '_'),
            };
            if argument.starts_with("modulus") || super::names_finite_field(&format!("{argument})"))
            {
                return Err(self.source.error(Span::new(start, self.at), super::FINITE_FIELD));
            } else if !is_plain {
                let cause = "expected a variable of `Poly`, or a domain such as 'ZZ' or 'QQ'";
                return Err(self.source.error(Span::new(start, self.at), cause));
            }
        }
        Ok(())
    }

    /// Skips the space after a last `⊂`, unless its field may be finite.
    pub(super) fn skip_space(&mut self, start: usize) -> Result<()> {
        let (span, space) = (Span::new(start, self.at), self.rest().trim_end());
        if space.contains(['F', '𝔽']) {
            return Err(self.source.error(span, super::FINITE_FIELD));
        } else if space.len() > LONGEST_SPACE || space.contains(['=', '\n']) {
            return Err(self.source.error(span, "a space may follow only the last formula"));
        }
        self.at = self.source.text.len();
        Ok(())
    }

    /// Skips the text in `color='red'`, within a bracket.
    pub(super) fn skip_option_value(&mut self) -> bool {
        let is_value = self.tokens.last().is_some_and(|token| token.kind == Kind::Equals);
        let end = self.rest()[1..].find('\'').filter(|_| is_value && !self.open.is_empty());
        self.at += end.map_or(0, |end| end + "''".len());
        end.is_some()
    }

    fn skip_comment(&mut self) -> Result<bool> {
        let start = self.at;
        for (open, close) in [("/*", "*/"), ("(*", "*)")] {
            if self.eat(open) {
                let span = Span::new(start, self.at);
                let unclosed = || self.source.error(span, "this comment is never closed");
                self.at += self.rest().find(close).ok_or_else(unclosed)? + close.len();
                self.gap = self.gap.max(Gap::Space);
                return Ok(true);
            }
        }
        if let Some(error) = SPREADSHEET_ERRORS.iter().find(|error| self.eat(error)) {
            return Err(self.source.error(
                Span::new(start, self.at),
                format!("{error} is a spreadsheet's error, not a number"),
            ));
        }
        let percent = self.rest().starts_with('%')
            && !["%i", "%pi"].iter().any(|name| self.rest().starts_with(name));
        // Macaulay2's comment, unlike a doubled sign, stands apart and is followed by words.
        let dashes = self.gap != Gap::None
            && self
                .rest()
                .strip_prefix("-- ")
                .and_then(|rest| rest.get(..PROSE_BYTES).unwrap_or(rest).lines().next())
                .is_some_and(is_prose);
        if !(self.eat("#")
            || self.eat("//")
            || percent && self.eat("%")
            || dashes && self.eat("--"))
        {
            return Ok(false);
        }
        let mark = Span::new(start, self.at);
        let comment = self.eat_while(|c| !matches!(c, '\n' | '\r'));
        // After an operand, `//` and `%` are operators in Python, and `%` may be a percentage.
        let operand = self.follows_operand();
        let tight =
            self.gap == Gap::None && self.tokens.last().is_some_and(|t| t.kind == Kind::Number);
        let prose = comment.trim().is_empty() || is_prose(comment);
        if self.source.at(mark) != "#" && operand && self.gap != Gap::Line && (tight || !prose) {
            let cause =
                "may be an operator or begin a comment; write `/` to divide, `#` to comment";
            return Err(self.source.error(mark, format!("{} {cause}", self.source.quote(mark))));
        }
        Ok(true)
    }
}

pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || is_invisible(c)
}

/// Whether the text has a word that no formula would.
pub(super) fn is_prose(text: &str) -> bool {
    let mathematical =
        |word: &str| GREEK.contains(&word) || Function::named(word).is_some() || word == "xyz";
    text.split(|c: char| !c.is_alphabetic())
        .any(|word| word.chars().count() > 2 && !mathematical(word))
}

/// What follows a prompt at the start of the text.
pub(super) fn without_prompt(text: &str) -> Option<&str> {
    PROMPTS.iter().find_map(|prompt| strip_prompt(text, prompt))
}

fn strip_prompt<'a>(line: &'a str, prompt: &str) -> Option<&'a str> {
    let Some((before, after)) = prompt.split_once('#') else { return line.strip_prefix(prompt) };
    let numbered = line.strip_prefix(before).filter(|rest| super::starts_with_digit(rest))?;
    numbered.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(after)
}
