//! Conics over function fields: a point, or else a small square root.
//!
//! A line meets a conic in two points, over the square root of a discriminant. If no small line
//! has a square there, minimising leaves a point, a place without one, or a conic without constants.

use luroth_algebra::{
    AlgebraicField, Embedding, FunctionField, GroundField, NumberField, RationalFunction,
};
use luroth_poly_core::{Backend, Context, Error, Matrix, Result, Ring};

use super::minimise::minimise;
use super::presentation::Presentation;
use super::{from_number, number_field};
use crate::conic::{Conic, Section, Solution};
use crate::field::Steps;
use crate::{FieldChoice, Forms, Obstruction, triple};

/// The greatest coefficient of a small line.
const LINE_HEIGHT: i64 = 2;
/// A discriminant is tested for a square only if it is one at this many places.
const PLACES: usize = 8;

type Functions<B> = Conic<B, FunctionField<B>>;
type Found<B> = (Embedding<FunctionField<B>>, [RationalFunction<B>; 3]);

/// A parametrization over the ground field if a point is found, else over a quadratic extension.
pub(crate) fn solve<B: Backend>(
    conic: &Functions<B>,
    context: &Context,
) -> Result<Solution<B, FunctionField<B>>> {
    context.stage("solving the conic")?;
    let field = &conic.field;
    if let Some(found) = small_point(conic, context)? {
        return conic.through(&found.1, context);
    }
    let identity = Matrix::identity(field, 3);
    let (mut model, mut basis, mut obstruction) = (conic.clone(), identity.clone(), None);
    if let Some(presentation) = Presentation::of(field)? {
        let entries = presentation.polys(conic.gram.entries())?;
        let gram = Matrix::from_fn(3, 3, |i, j| entries[3 * i + j].clone());
        let minimal = minimise(&presentation.field, &gram, context)?;
        [model.gram, basis] =
            [minimal.gram, minimal.basis].map(|m| m.map(|c| presentation.value(c)));
        if let Some(prime) = minimal.obstruction {
            // A traded constant may have a pole there, and then the place is not above any zeros.
            let norm = field.norm_in(presentation.value(&prime).numerator(), 0, context)?.radical();
            let is_prime = norm.factor(context)?.len() == 1;
            obstruction = is_prime.then_some(Obstruction::Divisor(norm));
        }
    }
    if obstruction.is_none() {
        if let Some(solution) = as_numbers(&model, context)? {
            let columns = basis.transpose().map(|c| solution.embedding.apply(c));
            let polys = solution.embedding.target().polys();
            let forms = [0, 1, 2].map(|i| polys.combine(&solution.forms, columns.row(i)));
            let reduced = Some((model, solution.forms.clone()));
            return Ok(Solution { conic: conic.clone(), forms, reduced, ..solution });
        }
        if let Some(found) = small_point(&model, context)? {
            return conic.through_model((model, &basis), found, None, context);
        }
    }
    // The squares that complete the form show radicands that no small line has.
    let mut models = vec![(conic.clone(), identity), (model.clone(), basis.clone())];
    if let Ok(vectors) = model.orthogonal_basis()? {
        let rows = vectors.iter().map(|vector| field.shrink(vector, context));
        let rows = Matrix::from_rows(3, rows.collect::<Result<Vec<_>>>()?);
        let diagonal = Conic::new(
            field,
            &rows.mul(field, &model.gram).mul(field, &rows.transpose()),
            context,
        )?;
        models.extend(diagonal.map(|diagonal| (diagonal, rows.mul(field, &basis))));
    }
    let mut choices = Vec::new();
    for (model, basis) in &models {
        for section in sections(model) {
            choices.push((section.cost(context)?, section, model, basis));
        }
    }
    let best = choices.into_iter().min_by_key(|(cost, ..)| *cost);
    let (_, section, model, basis) = best.ok_or_else(|| Error::internal("no line was tried"))?;
    conic.through_model((model.clone(), basis), section.point(context)?, obstruction, context)
}

/// The solution over a number field, if the conic is free of the constants.
fn as_numbers<B: Backend>(
    conic: &Functions<B>,
    context: &Context,
) -> Result<Option<Solution<B, FunctionField<B>>>> {
    let field = &conic.field;
    // If θ depends on the constants, only a point over Q says anything.
    let minimal = number_field(field);
    let is_number =
        |c: &RationalFunction<B>| c.is_constant() || (minimal.is_some() && c.vars() == [0]);
    if !conic.gram.entries().iter().all(is_number) {
        return Ok(None);
    }
    let numbers = minimal.clone().unwrap_or_else(NumberField::rationals);
    let entries = field.numerators(conic.gram.entries());
    let gram = Matrix::from_fn(3, 3, |i, j| numbers.value(&entries[3 * i + j]));
    let solved = Conic::of_gram(numbers.clone(), gram).solve(context)?;
    let extended = solved.embedding.target();
    let embedding = match (&solved.choice, minimal) {
        (FieldChoice::Ground, _) => Embedding::identity(field),
        (_, None) => return Ok(None),
        _ => {
            let larger = FunctionField::new(field.constant_count(), &extended.relation(), context)?;
            Embedding::new(
                field,
                &larger,
                &from_number(&solved.embedding.apply(&numbers.generator()))?,
            )?
        }
    };
    let forms = solved.forms.iter().map(|form| form.coeffs().iter().map(from_number).collect());
    let forms: Forms<FunctionField<B>> = triple(&forms.collect::<Result<Vec<_>>>()?);
    Ok(Some(Solution {
        conic: conic.clone(),
        embedding,
        forms,
        choice: solved.choice,
        reduced: None,
    }))
}

/// The sections by the small lines, the axes first.
fn sections<B: Backend>(
    conic: &Functions<B>,
) -> impl Iterator<Item = Section<'_, B, FunctionField<B>>> {
    let range = || -LINE_HEIGHT..=LINE_HEIGHT;
    let all = range().flat_map(|a| range().flat_map(move |b| range().map(move |c| [a, b, c])));
    let mut lines: Vec<_> =
        all.filter(|line| *line > [0; 3] && line.iter().any(|c| c % 2 != 0)).collect();
    lines.sort_by_key(|line| line.iter().map(|c| c.abs()).sum::<i64>());
    lines.into_iter().map(|line| Section::new(conic, &line.map(|c| conic.field.int(c))))
}

/// A point over the ground field on a small line.
fn small_point<B: Backend>(conic: &Functions<B>, context: &Context) -> Result<Option<Found<B>>> {
    let field = &conic.field;
    let places = context.fields::<B>().filter_map(|residues| field.place_above(&residues, context));
    let places: Vec<_> = places.take(PLACES).collect();
    for section in sections(conic) {
        context.check()?;
        if places.iter().all(|place| section.may_split(place)) {
            let found = section.point(context)?;
            if found.0.degree() == 1 {
                return Ok(Some(found));
            }
        }
    }
    Ok(None)
}
