//! What begins with a backslash.

use super::{GREEK, Lexer, starts_with_digit};
use crate::error::Result;
use crate::source::Span;
use crate::token::{Function, Gap, Kind};

const VECTOR_MARKS: [&str; 4] = ["\\vec", "\\hat", "\\mathbf", "\\boldsymbol"];

impl<'a> Lexer<'a> {
    pub(super) fn command(&mut self) -> Result<()> {
        let start = self.at;
        self.eat("\\");
        match self.eat_while(|c| c.is_ascii_alphabetic()) {
            "" => return self.escape(start),
            "cdot" | "times" | "ast" => return self.push(Kind::Times, start),
            "div" => return self.push(Kind::Over, start),
            "colon" | "mid" => return self.push(Kind::Colon, start),
            "coloneqq" => return self.push(Kind::Define, start),
            "to" | "mapsto" | "longmapsto" | "rightarrow" => return self.push(Kind::Arrow, start),
            "frac" | "dfrac" | "tfrac" | "cfrac" => return self.fraction(start),
            "sqrt" if self.rest().starts_with('[') => {
                return self.push(Kind::Function(Function::IndexedRoot), start);
            }
            "le" | "leq" | "leqslant" | "lt" => return self.push(Kind::Less, start),
            "ge" | "geq" | "geqslant" | "gt" => return self.push(Kind::Greater, start),
            "ne" | "neq" => return self.push(Kind::Unequal, start),
            "subset" | "subseteq" => return self.skip_space(start),
            "pm" => return self.push(Kind::PlusMinus, start),
            "equiv" => return self.push(Kind::Equals, start),
            "pmod" | "bmod" => return self.name("mod", start),
            "ell" => return self.name("l", start),
            "in" => return self.push(Kind::In, start),
            "infty" => return self.push(Kind::Infinity, start),
            "langle" => return self.push(Kind::Open('>'), start),
            "rangle" => return self.push(Kind::Close('>'), start),
            "vert" | "lvert" | "rvert" => return self.bar(start),
            "imath" => return self.name("i", start),
            "jmath" => return self.name("j", start),
            "vec" | "hat" | "widehat" | "overrightarrow" | "boldsymbol" | "bm" | "mathbf"
            | "textbf" => {
                return self.vector(start);
            }
            "mathrm" | "mathit" | "mathbb" | "mathcal" | "mathscr" | "operatorname" | "text" => {
                match self.argument() {
                    word @ ("and" | "") if !self.is_declared(word) => self.gap = Gap::Line,
                    word if !starts_with_digit(word)
                        && word.bytes().all(|b| b.is_ascii_alphanumeric()) =>
                    {
                        return self.name(word, start);
                    }
                    _ => {
                        return Err(self
                            .source
                            .error(Span::new(start, self.at), "unexpected text"));
                    }
                }
            }
            command @ ("begin" | "end" | "label" | "tag") => match (command, self.argument()) {
                ("begin", "pmatrix" | "bmatrix") => {
                    self.matrix = Some(self.tokens.len());
                    return self.push(Kind::Open(')'), start);
                }
                ("end", "pmatrix" | "bmatrix") => {
                    self.tokens.pop_if(|token| token.kind == Kind::Semicolon);
                    self.gap = Gap::Space;
                    return self.push(Kind::Close(')'), start);
                }
                (_, "array" | "alignat" | "alignedat") => _ = self.argument(),
                _ => {}
            },
            "right" if self.eat(".") => {
                // The brace before a system has no partner.
                if let Some(open) = self.open.pop() {
                    self.tokens.remove(open);
                }
            }
            "quad" | "qquad" | "newline" | "cr" => self.gap = Gap::Line,
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "bigg"
            | "biggl" | "biggr" | "Bigg" | "displaystyle" | "textstyle" | "nonumber" | "notag"
            | "displaylines" | "eqalign" | "bf" | "rm" => {}
            name => {
                let letter = name.strip_prefix("var").unwrap_or(name);
                if GREEK.contains(&letter) {
                    return self.name(letter, start);
                }
                self.name(name, start)?;
                if let Some(Kind::Word(_)) = self.tokens.last().map(|token| token.kind) {
                    let span = Span::new(start, start + 1 + name.len());
                    let cause = format!("unknown command {}", self.source.quote(span));
                    return Err(self.source.error(span, cause));
                }
            }
        }
        Ok(())
    }

    /// A backslash before something other than a letter.
    fn escape(&mut self, start: usize) -> Result<()> {
        // Mathematica writes \[Theta].
        let named = self.rest().strip_prefix('[').and_then(|rest| {
            GREEK.iter().find(|name| {
                rest.split_at_checked(name.len()).is_some_and(|(head, tail)| {
                    head.eq_ignore_ascii_case(name) && tail.starts_with(']')
                })
            })
        });
        if let Some(name) = named {
            self.at += name.len() + 2;
            return self.name(name, start);
        }
        if self.eat("\\") {
            let is_row = self.matrix.is_some() && self.open.last() == self.matrix.as_ref();
            if is_row && self.follows_operand() {
                self.push(Kind::Semicolon, start)?;
            }
            self.gap = Gap::Line;
        } else if self.eat("\n") || self.eat("\r\n") {
            self.gap = self.gap.max(Gap::Space);
            self.skip_prompts();
        } else if [",", ";", ":", "!", " ", "(", ")", "[", "]"].iter().any(|mark| self.eat(mark)) {
            self.gap = self.gap.max(Gap::Space);
        } else if !self.rest().starts_with(['{', '}']) {
            return Err(self.source.error(Span::new(start, self.at), "unexpected `\\`"));
        }
        Ok(())
    }

    /// A name in bold or under a hat, whose marks may be nested as in `\hat{\mathbf{i}}`.
    fn vector(&mut self, start: usize) -> Result<()> {
        let mut braces = 0;
        loop {
            self.eat_while(|c| c == ' ');
            if self.eat("{") {
                braces += 1;
            } else if !VECTOR_MARKS.iter().any(|mark| self.eat(mark)) {
                break;
            }
        }
        let is_command = self.eat("\\");
        let name = match self.eat_while(|c| c.is_ascii_alphanumeric()) {
            "imath" if is_command => "i",
            "jmath" if is_command => "j",
            name => name,
        };
        let is_closed = (0..braces).all(|_| {
            self.eat_while(|c| c == ' ');
            self.eat("}")
        });
        if name.is_empty() || starts_with_digit(name) || !is_closed {
            return Err(self.source.error(Span::new(start, self.at), "unexpected text"));
        }
        self.name(name, start)
    }

    /// In `\frac12` each digit is an argument.
    fn fraction(&mut self, start: usize) -> Result<()> {
        self.push(Kind::Fraction, start)?;
        for _ in 0..2 {
            self.eat_while(|c| c == ' ');
            if starts_with_digit(self.rest()) {
                self.at += 1;
                self.push(Kind::Number, self.at - 1)?;
            }
        }
        Ok(())
    }

    /// The text in the braces that follow, if any do.
    fn argument(&mut self) -> &'a str {
        if !self.eat("{") {
            return "";
        }
        let text = self.eat_while(|c| c != '}');
        self.eat("}");
        text.trim()
    }
}
