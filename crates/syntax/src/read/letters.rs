//! The letters in the coefficients: symbolic constants, a field's generator, and square roots.

use luroth_algebra::RationalFunction;
use luroth_poly_core::{Backend, Context, Error, MPoly};

use super::{Constant, Grammar, Input, Reader};
use crate::error::{ReadError, Result};
use crate::expand::{Layout, expand};
use crate::expression::Expression;
use crate::parser::parse;
use crate::token::Token;
use crate::words::{Resolved, Vocabulary};
use crate::{Printer, Style};

/// A name in the coefficients of an input. The letters follow its variables: first the generator
/// of the [field](Reader::with_field), then symbolic constants, then square roots.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Letter<B: Backend> {
    /// A name, `I`, or a root such as `sqrt(2)` or `sqrt(a^2 + 1)`.
    pub name: String,
    /// What vanishes at it, in the letters as the variables 0, 1, …; `None` for a symbolic constant.
    pub relation: Option<MPoly<B>>,
    /// For a square root, its square, in the same variables.
    pub radicand: Option<MPoly<B>>,
}

impl<B: Backend> Letter<B> {
    /// A root of the relation, or without one a symbolic constant.
    pub fn new(name: &str, relation: Option<MPoly<B>>) -> Self {
        Self { name: name.to_owned(), relation, radicand: None }
    }

    /// The square root of a polynomial in the earlier letters.
    pub fn root(radicand: MPoly<B>, earlier: &[Self]) -> Self {
        let names = Vec::from_iter(earlier.iter().map(|letter| &letter.name));
        let name = match Printer::new(Style::Plain, &names).polynomial(&radicand).as_str() {
            "-1" => "I".into(),
            printed => format!("sqrt({printed})"),
        };
        let relation = MPoly::var(earlier.len()).pow(2) - &radicand;
        Self { name, relation: Some(relation), radicand: Some(radicand) }
    }

    /// Those of the letters that are algebraic over Q by their own relation.
    pub(super) fn numbers(letters: &[Self]) -> Vec<Constant<B>> {
        let number = |(var, letter): (usize, &Self)| {
            let minimal_polynomial = letter.relation.as_ref()?.to_univariate(var)?;
            Some(Constant { name: letter.name.clone(), minimal_polynomial })
        };
        letters.iter().enumerate().filter_map(number).collect()
    }
}

/// The values of some items, in the variables and then the letters.
pub(super) struct Expanded<B: Backend> {
    /// Every name that was read.
    pub names: Vec<String>,
    pub variables: Vec<String>,
    pub letters: Vec<Letter<B>>,
    pub values: Vec<RationalFunction<B>>,
    /// The names that stand for the tangents of their halves.
    pub angles: Vec<String>,
    pub notes: Vec<String>,
}

/// Picks the variables among the names that nothing declares, given those that are used as angles.
pub(super) type Choice<'a> = &'a dyn Fn(&[String], &[String]) -> Vec<String>;

impl Reader {
    /// The generator of the field, and the constants in its polynomial.
    pub(super) fn field_letters<B: Backend>(&self) -> Result<Vec<Letter<B>>> {
        self.field.as_ref().map_or(Ok(Vec::new()), |text| self.read_field(text))
    }

    pub(super) fn read_field<B: Backend>(&self, text: &str) -> Result<Vec<Letter<B>>> {
        let constants = Some(self.constants.clone().unwrap_or_default());
        let reader = Self { variables: Vec::new(), field: None, constants, ..self.clone() };
        let text = reader.with_own_values(text);
        let input = reader.subject(&text)?;
        // Here even `I` is a name.
        let is_named_i = input.words.first().is_some_and(|word| word == "I");
        let declared = if is_named_i { &input.words[..1] } else { &[] };
        let read = input.expand_in::<B>(declared, &[input.single()?], Grammar::EQUATIONS)?;
        let [generator] = &read.variables[..] else {
            return Err(ReadError::invalid(
                "--field takes a polynomial in one variable, such as a^2 - 2; every other name in \
                 it, and not that one, must be in --constants or --set",
            ));
        };
        let minimal = read.values[0].numerator().primitive();
        if minimal.degree(0) < 2 || !matches!(minimal.factor(&self.context)?[..], [(_, 1)]) {
            return Err(ReadError::invalid(
                "--field takes an irreducible polynomial of degree at least 2",
            ));
        }
        let generator = Letter::new(generator, Some(minimal));
        Ok([vec![generator], read.letters].concat())
    }
}

impl Input<'_> {
    /// Reads items whose letters begin with the `known` ones. `declared` may hold those too.
    pub(super) fn expand_over<B: Backend>(
        &self,
        declared: &[String],
        known: &[Letter<B>],
        items: &[&[Token]],
        grammar: Grammar,
        choose: Choice,
    ) -> Result<Expanded<B>> {
        let (roots, mut letters): (Vec<_>, Vec<_>) =
            known.iter().cloned().partition(|letter| letter.radicand.is_some());
        let constants = self.reader.constants.as_ref().map(|constants| {
            let known = letters.iter().map(|letter| &letter.name);
            Vec::from_iter(constants.iter().chain(known).chain(self.values.names()).cloned())
        });
        let Resolved { variables: names, items } =
            self.resolve(declared, &constants, items, grammar)?;
        let trees = items.iter().map(|item| parse(self.source, item, grammar.equations));
        let trees: Vec<Expression> = trees.collect::<Result<_>>()?;

        let is_letter = |name: &String| letters.iter().any(|letter| letter.name == *name);
        let mut variables = Vec::from_iter(names.iter().filter(|name| !is_letter(name)).cloned());
        if let Some(constants) = &constants {
            variables.retain(|name| !constants.contains(name));
            let angles = trees.iter().flat_map(Expression::angles).map(|var| names[var].clone());
            variables = match &self.reader.variables[..] {
                [] => choose(&variables, &Vec::from_iter(angles)),
                named => named.to_vec(),
            };
            for name in &names {
                let has_role = variables.contains(name) || self.values.names().any(|v| v == name);
                if !has_role && letters.iter().all(|letter| letter.name != *name) {
                    letters.push(Letter::new(name, None));
                }
            }
        }

        let order = Vec::from_iter(variables.iter().chain(letters.iter().map(|l| &l.name)));
        let place = |name: &String| order.iter().position(|other| *other == name).unwrap_or(0);
        let layout = Layout {
            places: names.iter().map(place).collect(),
            variables: variables.len(),
            first_root: order.len(),
        };
        let named_before = known.len() - roots.len();
        let from_known = |var: usize| match var.checked_sub(named_before) {
            Some(root) => layout.first_root + root,
            None => layout.variables + var,
        };
        let radicands = roots.iter().flat_map(|root| &root.radicand).map(|r| r.rename(from_known));
        let context = &self.reader.context;
        let found =
            expand(self.source, &trees, &layout, radicands.collect(), grammar.extras, context)?;

        let angles = found.angles.iter().map(|&angle| order[angle].clone()).collect();
        for radicand in found.radicals.radicands {
            letters.push(Letter::root(radicand.rename(|var| var - layout.variables), &letters));
        }
        let mut notes = self.values.notes(self.source);
        if found.radicals.chose_sign {
            notes.push("The root of a square is read with no absolute value.".into());
        }
        Ok(Expanded { names, variables, letters, values: found.values, angles, notes })
    }

    /// Fails if a name with a value, or every declared constant, is missing from those that were
    /// read, as after a slip of the pen.
    pub(super) fn check_used(&self, names: &[String]) -> Result<()> {
        let in_field = |name: &String| self.reader.field.as_ref().is_some_and(|f| f.contains(name));
        let is_missing = |name: &&String| !names.contains(name) && !in_field(name);
        let constants = self.reader.constants.as_deref().unwrap_or_default();
        let constant = constants.first().filter(|_| constants.iter().all(|name| is_missing(&name)));
        let (flag, name) = match (self.values.names().find(is_missing), constant) {
            (Some(name), _) => ("--set", name),
            (_, Some(name)) => ("--constants", name),
            _ => return Ok(()),
        };
        Err(ReadError::invalid(format!("{flag} names {name}, which the input lacks")))
    }

    /// Turns words into names, and puts the given values in place of theirs.
    fn resolve(
        &self,
        declared: &[String],
        constants: &Option<Vec<String>>,
        items: &[&[Token]],
        grammar: Grammar,
    ) -> Result<Resolved> {
        if let Some(name) = constants.iter().flatten().find(|c| self.reader.variables.contains(c)) {
            return Err(ReadError::invalid(format!("`{name}` is both a variable and a constant")));
        }
        let vocabulary = Vocabulary {
            source: self.source,
            words: &self.words,
            declared,
            constants: constants.as_deref(),
            usual: grammar.usual,
            flag: grammar.flag,
        };
        let all = Vec::from_iter(items.iter().copied().chain(self.values.items()));
        self.values.put_in(self.source, vocabulary.resolve(&all)?)
    }
}

/// A polynomial modulo the relations of the letters, which are its variables from `first` on, times
/// a factor that is free of the other variables.
fn reduce<B: Backend>(
    poly: &MPoly<B>,
    first: usize,
    letters: &[Letter<B>],
) -> Result<MPoly<B>, Error> {
    let mut reduced = poly.clone();
    for (var, relation) in relations(first, letters) {
        [_, reduced] = reduced.pseudo_div_rem(&relation, var)?;
    }
    Ok(reduced)
}

/// [`reduce`] for polynomials that are to keep their ratios.
pub(super) fn reduce_together<B: Backend>(
    polys: &[MPoly<B>],
    first: usize,
    letters: &[Letter<B>],
) -> Result<Vec<MPoly<B>>, Error> {
    if letters.iter().all(|letter| letter.relation.is_none()) {
        return Ok(polys.to_vec());
    }
    // As the coefficients of one polynomial, all gain the same factor from a pseudo-division.
    let spare = first + letters.len();
    let all = reduce(&MPoly::from_poly(&polys.iter().cloned().collect(), spare), first, letters)?;
    Ok((0..polys.len()).map(|power| all.coeff_in(spare, power)).collect())
}

/// [`reduce`] for a quotient. It fails if the denominator is zero.
pub(super) fn reduce_function<B: Backend>(
    value: &RationalFunction<B>,
    first: usize,
    letters: &[Letter<B>],
) -> Result<RationalFunction<B>, Error> {
    if letters.iter().all(|letter| letter.relation.is_none()) {
        return Ok(value.clone());
    }
    let parts = [value.numerator().clone(), value.denominator().clone()];
    let parts = reduce_together(&parts, first, letters)?;
    RationalFunction::new(&parts[0], &parts[1])
}

/// The variable and the relation of each algebraic letter, from the last to the first.
fn relations<B: Backend>(
    first: usize,
    letters: &[Letter<B>],
) -> impl Iterator<Item = (usize, MPoly<B>)> {
    letters.iter().enumerate().rev().filter_map(move |(i, letter)| {
        Some((first + i, letter.relation.as_ref()?.rename(|var| first + var)))
    })
}

/// The reduced numerator, once it is certain that the denominator shares no factor with it.
pub(super) fn clear_denominator<B: Backend>(
    [numerator, denominator]: [&MPoly<B>; 2],
    first: usize,
    letters: &[Letter<B>],
    context: &Context,
) -> Result<MPoly<B>> {
    let reduced = reduce(numerator, first, letters)?;
    if denominator.is_constant() || relations(first, letters).next().is_none() {
        return Ok(reduced);
    }
    let norm = |poly: &MPoly<B>| {
        relations(first, letters)
            .try_fold(poly.clone(), |poly, (var, relation)| poly.resultant(&relation, var, context))
    };
    let has_variable = |poly: &MPoly<B>| poly.vars().first().is_some_and(|&var| var < first);
    let below = norm(denominator)?;
    if below.is_zero() {
        return Err(Error::DivisionByZero.into());
    } else if has_variable(&below)
        && !reduced.is_zero()
        && has_variable(&below.gcd(&norm(&reduced)?))
    {
        return Err(ReadError::invalid(
            "a denominator may cancel over the field of the coefficients; clear it first",
        ));
    }
    Ok(reduced)
}
