//! Programs: modules, constructors, functions, and statements that refer to earlier ones.

use std::collections::BTreeMap;

use super::{Frame, is_separator, runs, trim_end};
use crate::error::Result;
use crate::list::{self, CONSTRUCTORS};
use crate::token::{Gap, Kind, Token, outermost, span_of, split_group};

/// The modules whose functions and numbers are the usual ones.
const MODULES: [&str; 8] = ["np", "numpy", "math", "Math", "sp", "sym", "sympy", "mp"];

/// The types of a Julia list's elements, besides those with `Poly` or `Elem` in their names.
const ELEMENTS: [&str; 4] = ["Any", "Basic", "Expression", "Num"];

/// The most definitions that are put into one another. Each is searched for every name.
const MAX_DEFINITIONS: usize = 1000;

impl Frame<'_> {
    /// Drops the `R.` of `R.ideal(…)`, the `np.` of `np.cos`, and the type before a Julia list.
    pub(super) fn drop_qualifiers(&mut self) {
        let (mut kept, mut rest) = (Vec::<Token>::new(), &self.tokens[..]);
        let mut gap = Gap::None;
        while let [first, after @ ..] = rest {
            let shorter = match after {
                [Token { kind: Kind::Dot, gap: Gap::None, .. }, member, ..]
                    if member.gap == Gap::None =>
                {
                    let is_method =
                        self.word(first).is_some() && self.is_one_of(member, &CONSTRUCTORS);
                    (is_method || self.is_one_of(first, &MODULES)).then(|| &after[1..])
                }
                _ => self.typed_list(first, after),
            };
            gap = gap.max(first.gap);
            if shorter.is_none() {
                kept.push(Token { gap: std::mem::replace(&mut gap, Gap::None), ..*first });
            }
            rest = shorter.unwrap_or(after);
        }
        self.tokens = kept;
    }

    /// The list in `Any[…]` or `Polynomial{true, Int}[…]`.
    fn typed_list<'t>(&self, name: &Token, mut rest: &'t [Token]) -> Option<&'t [Token]> {
        let name = self.word(name)?;
        if !(ELEMENTS.contains(&name) || name.contains("Poly") || name.contains("Elem")) {
            return None;
        } else if rest.first()?.kind == Kind::Open('}') {
            rest = split_group(rest)?.1;
        }
        rest.first()
            .filter(|open| open.kind == Kind::Open(']') && open.gap == Gap::None)
            .map(|_| rest)
    }

    /// Drops the ring or the space from the last `Curve(A, f)`, `Curve([f], A)` or `ideal(R, […])`.
    pub(super) fn drop_ambient(&mut self, rings: &[String]) {
        let calls = outermost(&self.tokens).filter(|(_, name)| self.is_one_of(name, &CONSTRUCTORS));
        let Some((call, name)) = calls.last() else { return };
        let Some((arguments, _)) = split_group(&self.tokens[call + 1..]) else { return };
        let is_pair = outermost(arguments).filter(|(_, token)| is_separator(token)).count() == 1;
        let is_ambient = |token: &Token, others: &[Token]| {
            let word = self.word(token).unwrap_or_default();
            let is_alone = self.tokens.iter().filter(|other| other.kind == token.kind).count() == 1;
            let is_list = others.first().is_some_and(|open| open.kind == Kind::Open(']'));
            let takes_one = is_pair && (is_list || !self.is_one_of(name, &["ideal", "Ideal"]));
            let is_capital = word.starts_with(|c: char| c.is_ascii_uppercase());
            !word.is_empty() && rings.iter().any(|ring| ring == word)
                || is_capital && is_alone && takes_one
        };
        let start = match arguments {
            [first, comma, rest @ ..] if is_separator(comma) && is_ambient(first, rest) => 0,
            [rest @ .., comma, last] if is_separator(comma) && is_ambient(last, rest) => rest.len(),
            _ => return,
        };
        self.tokens.drain(call + 2 + start..call + 4 + start);
    }

    /// Of definitions that end in a constructor of the defined names, keeps that, with their values.
    /// Closing questions such as `C.genus()` are left out.
    pub(super) fn follow_session(&mut self) -> Result<()> {
        let begins = |rest: &[Token]| {
            let next = rest.get(1).map(|token| token.kind);
            let goes_on = matches!(
                next,
                Some(Kind::Equals | Kind::Define | Kind::Dot | Kind::Open(_) | Kind::Word(_))
            );
            goes_on && self.word(&rest[0]).is_some()
        };
        let mut statements = runs(&self.tokens, |token| token.kind == Kind::Semicolon, begins);
        let labels = statements.iter().map_while(|statement| list::label(statement, &self.words));
        let labels = Vec::from_iter(labels);
        let mut notes = Vec::new();
        while let [_, .., last] = statements[..]
            && self
                .asked_name(last)
                .is_some_and(|name| labels.iter().any(|label| label.name == name))
            && statements.len() > labels.len()
        {
            notes.push(format!("The call {} is left out.", self.source.quote(span_of(last))));
            statements.pop();
        }
        let Some((&last, earlier)) = statements.split_last() else { return Ok(()) };
        let built = list::label(last, &self.words).map_or(last, |label| label.rest);
        let is_built = [last, built].iter().any(|tokens| self.is_one_of(&tokens[0], &CONSTRUCTORS));
        let definitions = labels.get(..earlier.len()).unwrap_or_default();
        let is_defined =
            |token: &Token| definitions.iter().any(|label| self.word(token) == Some(label.name));
        let is_few = definitions.len() <= MAX_DEFINITIONS;
        let tokens = if is_built && is_few && built.iter().any(is_defined) {
            let mut values = BTreeMap::new();
            for label in definitions {
                let value = self.with_values(label.rest, &values)?;
                values.insert(label.name, value);
            }
            self.with_values(built, &values)?
        } else if !notes.is_empty() {
            super::join(&statements, Kind::Semicolon)
        } else {
            return Ok(());
        };
        self.tokens = tokens;
        self.notes.extend(notes.into_iter().rev());
        Ok(())
    }

    /// The name in `name.method(…)` or `function(name, …)`, unless the function is a constructor.
    fn asked_name(&self, statement: &[Token]) -> Option<&str> {
        match statement {
            [name, Token { kind: Kind::Dot, .. }, method, ..] => {
                self.word(method).and(self.word(name))
            }
            [function, call @ ..] if !self.is_one_of(function, &CONSTRUCTORS) => {
                let (arguments, []) = split_group(call)? else { return None };
                let is_function =
                    self.word(function)?.len() > 2 && arguments.get(1).is_none_or(is_separator);
                self.word(arguments.first()?).filter(|_| is_function)
            }
            _ => None,
        }
    }

    /// The tokens with each value, in brackets, in place of its name.
    fn with_values(
        &self,
        tokens: &[Token],
        values: &BTreeMap<&str, Vec<Token>>,
    ) -> Result<Vec<Token>> {
        let (mut written, stored) = (Vec::new(), values.values().map(Vec::len).sum::<usize>());
        for token in tokens {
            match self.word(token).and_then(|name| values.get(name)) {
                Some(value) => {
                    written.push(token.implied(Kind::Open(')')));
                    written.extend(value);
                    written.push(token.implied(Kind::Close(')')));
                    self.source.check_tokens(stored + written.len(), token.span)?;
                }
                None => written.push(*token),
            }
        }
        Ok(written)
    }

    /// Takes the head off Python's `lambda x, y: …` or `def f(x, y): return …`.
    pub(super) fn take_arguments(&mut self) {
        let tokens = trim_end(&self.tokens);
        let Some(colon) = tokens.iter().position(|token| token.kind == Kind::Colon) else { return };
        let (head, mut body) = (&tokens[..colon], &tokens[colon + 1..]);
        let names = match list::label(head, &self.words).map_or(head, |label| label.rest) {
            [keyword, names @ ..] if self.is_one_of(keyword, &["lambda"]) => names,
            [keyword, _, _, names @ .., _] if self.is_one_of(keyword, &["def"]) => {
                let [first, rest @ ..] = body else { return };
                body = if self.is_one_of(first, &["return"]) { rest } else { return };
                names
            }
            _ => return,
        };
        let name = |tokens: &[Token]| {
            if let [only] = tokens { self.word(only).map(String::from) } else { None }
        };
        let names: Option<Vec<String>> = names.split(is_separator).map(name).collect();
        if let Some(names) = names.filter(|_| !body.is_empty()) {
            (self.arguments, self.tokens) = (names, body.to_vec());
        }
    }
}
