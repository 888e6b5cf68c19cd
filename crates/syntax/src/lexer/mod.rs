//! Text to tokens. The notations of all the systems that people paste from meet here.

mod latex;
mod noise;
mod unicode;
mod word;

use std::collections::HashMap;

pub(crate) use unicode::{GREEK, ascii_digit, is_invisible, vulgar_fraction};

use crate::error::Result;
use crate::limits::Limit;
use crate::source::{Source, Span};
use crate::token::{Function, Gap, Kind, Token};

/// Longer spellings come first.
const OPERATORS: [(&str, Kind); 11] = [
    ("&&", Kind::Semicolon),
    ("|-->", Kind::Arrow),
    ("|->", Kind::Arrow),
    ("->", Kind::Arrow),
    ("**", Kind::Power),
    ("==", Kind::Equals),
    (":=", Kind::Define),
    (".^", Kind::Power),
    (".*", Kind::Times),
    ("./", Kind::Over),
    ("%i", Kind::ImaginaryUnit),
];

/// Tokens whose brackets match, and the table that their words refer to.
pub(crate) struct Lexed {
    pub tokens: Vec<Token>,
    pub words: Vec<String>,
}

/// A `declared` name is never taken for a function.
pub(crate) fn lex(source: Source, declared: &[String]) -> Result<Lexed> {
    source.limits.check_input(source.text.len())?;
    let mut lexer = Lexer {
        source,
        declared,
        at: 0,
        gap: Gap::Line,
        tokens: Vec::new(),
        words: HashMap::new(),
        open: Vec::new(),
        polys: Vec::new(),
    };
    lexer.skip_prompts();
    while let Some(next) = lexer.skip_noise()? {
        lexer.token(next)?;
    }
    if let Some(&open) = lexer.open.last() {
        return Err(source.error(lexer.tokens[open].span, "this bracket is never closed"));
    }
    let mut words = vec![String::new(); lexer.words.len()];
    lexer.words.into_iter().for_each(|(word, index)| words[index as usize] = word);
    Ok(Lexed { tokens: lexer.tokens, words })
}

struct Lexer<'a> {
    source: Source<'a>,
    declared: &'a [String],
    at: usize,
    gap: Gap,
    tokens: Vec<Token>,
    words: HashMap<String, u32>,
    /// The places in `tokens` of the brackets that are open.
    open: Vec<usize>,
    /// The places in `tokens` of the brackets of SymPy's `Poly`.
    polys: Vec<usize>,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.source.text[self.at..]
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Adds a token that ends here.
    fn push(&mut self, kind: Kind, start: usize) -> Result<()> {
        let span = Span::new(start, self.at);
        self.source.check_tokens(self.tokens.len(), span)?;
        match kind {
            Kind::Open(_) => {
                self.open.push(self.tokens.len());
                self.source.check(Limit::Nesting, self.open.len() as f64, span)?;
            }
            Kind::Close(close) => match self.open.pop().map(|open| self.tokens[open].kind) {
                Some(Kind::Open(due)) if due == close => {}
                Some(Kind::Open(due)) => {
                    return Err(self.source.error(span, format!("expected `{due}` here")));
                }
                _ => return Err(self.source.error(span, "this bracket was never opened")),
            },
            _ => {}
        }
        self.tokens.push(Token { kind, gap: std::mem::replace(&mut self.gap, Gap::None), span });
        Ok(())
    }

    fn token(&mut self, next: char) -> Result<()> {
        let start = self.at;
        if starts_with_digit(self.rest().strip_prefix('.').unwrap_or(self.rest())) {
            return self.number();
        } else if next.is_ascii_alphabetic() {
            return self.word();
        } else if next == ','
            && self.open.last().is_some_and(|open| self.polys.binary_search(open).is_ok())
        {
            return self.skip_generators();
        } else if next == '\\' {
            return self.command();
        } else if unicode::is_superscript(next) {
            return self.superscript();
        } else if let Some((_, kind)) = OPERATORS.iter().find(|(text, _)| self.eat(text)) {
            return self.push(*kind, start);
        }
        self.at += next.len_utf8();
        if let Some(name) = unicode::letter(next) {
            return self.name(&name, start);
        }
        let kind = match unicode::plain(next) {
            '+' => Kind::Plus,
            '-' => Kind::Minus,
            '*' => Kind::Times,
            '/' => Kind::Over,
            '^' => Kind::Power,
            '(' => Kind::Open(')'),
            '[' => Kind::Open(']'),
            '{' => Kind::Open('}'),
            close @ (')' | ']' | '}') => Kind::Close(close),
            ',' => Kind::Comma,
            ';' => Kind::Semicolon,
            ':' => Kind::Colon,
            '.' => Kind::Dot,
            '=' => Kind::Equals,
            '≔' => Kind::Define,
            '→' | '↦' => Kind::Arrow,
            '√' => Kind::Function(Function::Sqrt),
            'ⅈ' => Kind::ImaginaryUnit,
            other if unicode::vulgar_fraction(other).is_some() => Kind::Number,
            other => return Err(self.source.error(Span::new(start, self.at), unexpected(other))),
        };
        self.push(kind, start)
    }

    fn number(&mut self) -> Result<()> {
        let start = self.at;
        self.digits();
        if !self.rest().starts_with("..") && self.eat(".") {
            self.digits();
            let bracketed = self.rest().strip_prefix('(').filter(|rest| starts_with_digit(rest));
            if bracketed.is_some_and(|rest| {
                rest.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with(')')
            }) {
                let cause = "the bracket after this may hold repeating digits or a factor; write a fraction, or `*`";
                return Err(self.source.error(Span::new(start, self.at), cause));
            }
        }
        // Mathematica writes 1.5*^-3 for 1.5e-3.
        let marked = ["e", "E", "*^"].iter().find_map(|mark| self.rest().strip_prefix(mark));
        let unsigned = marked.map(|rest| rest.strip_prefix(['+', '-', '−']).unwrap_or(rest));
        if let Some(exponent) = unsigned.filter(|rest| starts_with_digit(rest)) {
            self.at = self.source.text.len() - exponent.len();
            self.digits();
        }
        self.push(Kind::Number, start)
    }

    /// Maple and Mathematica break a long number with a backslash.
    fn digits(&mut self) {
        while !self.eat_while(|c| c.is_ascii_digit()).is_empty() {
            let broken = ["\\\n", "\\\r\n"].iter().find_map(|end| self.rest().strip_prefix(end));
            match broken.map(|rest| rest.trim_start_matches([' ', '\t', '>'])) {
                Some(rest) if starts_with_digit(rest) => {
                    self.at = self.source.text.len() - rest.len()
                }
                _ => return,
            }
        }
    }

    fn superscript(&mut self) -> Result<()> {
        self.push(Kind::Power, self.at)?;
        let start = self.at;
        if self.eat("⁻") {
            self.push(Kind::Minus, start)?;
        }
        let start = self.at;
        if self.eat_while(|c| c != '⁻' && unicode::is_superscript(c)).is_empty() {
            return Err(self.source.error(Span::new(start, start), "expected an exponent"));
        }
        self.push(Kind::Number, start)
    }
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

fn unexpected(c: char) -> String {
    match c {
        '<' | '>' | '≤' | '≥' | '≠' => "only equations are read, not inequalities".into(),
        '|' => "an absolute value is not a rational function".into(),
        '±' | '∓' => "`±` stands for two expressions; give one of them".into(),
        _ if c.is_ascii_graphic() => format!("unexpected `{c}`"),
        _ => format!("unexpected character U+{:04X}", u32::from(c)),
    }
}
