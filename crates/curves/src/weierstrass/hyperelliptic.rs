//! Curves of genus 2 and more that cover a line twice.
//!
//! The differentials map such a curve two to one onto a rational curve, so their products span only
//! 2g − 1 dimensions. On any other curve they span 3g − 3 (Noether). A parameter s of that rational
//! curve and one coordinate satisfy an equation of degree 2, from which the model is read off.

use luroth_algebra::{Embedding, Image, Place, bivariate};
use luroth_poly_core::{Backend, Error, Matrix, Poly, Result, Ring, Rng};

use super::images::{Images, embedded};
use super::local::{Laurent, Local};
use super::maps::{Ansatz, Fraction, Maps};
use super::relation::Monomials;
use super::{BirationalModel, ModelKind, double_cover};
use crate::model::bidegree;
use crate::parametrize::{Goal, parametrize};
use crate::puiseux::value_at;
use crate::{CurveField, Equation, FieldChoice, PlaneCurve, triple};

/// The model, unless the curve is not hyperelliptic.
pub(super) fn model<B: Backend, K: CurveField<B>>(
    images: &Images<B, K>,
) -> Result<Option<BirationalModel<B, K>>> {
    let (curve, context) = (&images.curve, images.context);
    if bidegree(&curve.poly).contains(&2) {
        return of_double_cover(images).map(Some);
    } else if !is_hyperelliptic(images)? {
        return Ok(None);
    }
    let (embedding, parameter, kind) = quotient(images, &images.differentials()?)?;
    let images = &images.extend(&embedding);
    let (field, (axis, parameter, cover)) = (&images.curve.field, cover(images, parameter)?);
    let (f, from_cover) = double_cover::model(field, &cover, context)?;

    let (ansatz, equation) =
        (Ansatz::new(&curve.poly, f.degree()), double_cover::equation(field, &f));
    let coordinates = |place: &Place<B>| {
        let Some(local) = images.anywhere(place, ansatz.precision())? else { return Ok(None) };
        Ok((|| {
            let (plane, s) = (local.coordinates()?, parameter.at(images, place, &local)?);
            let [u, v] = from_cover
                .to
                .each_ref()
                .map(|function| substitute(images, place, &local, function, [&s, &plane[axis]]));
            Some([plane, [u?, v?]])
        })())
    };
    let maps = ansatz.lift(images, &equation, Some(&parameter.adjoints[2]), &coordinates)?;
    check_genus(images, &f)?;
    BirationalModel::new(&embedding, &equation, &maps, kind, context).map(Some)
}

/// The model of a curve that has the degree 2 in y or in x.
fn of_double_cover<B: Backend, K: CurveField<B>>(
    images: &Images<B, K>,
) -> Result<BirationalModel<B, K>> {
    let (PlaneCurve { field, poly, .. }, context) = (&images.curve, images.context);
    let (f, maps) = if poly.degree() == 2 {
        double_cover::model(field, poly, context)?
    } else {
        let (f, Maps { to, from: [y, x] }) =
            double_cover::model(field, &poly.transpose(), context)?;
        (f, Maps { to: to.map(|parts| parts.map(|part| part.transpose())), from: [x, y] })
    };
    let equation = double_cover::equation(field, &f);
    maps.prove(field, poly, &equation, context)?;
    check_genus(images, &f)?;
    let kind = ModelKind::Hyperelliptic { choice: FieldChoice::Ground, conic: None };
    BirationalModel::new(&Embedding::identity(field), &equation, &maps, kind, context)
}

fn check_genus<B: Backend, K: CurveField<B>>(
    images: &Images<B, K>,
    f: &Poly<K::Elem>,
) -> Result<()> {
    match f.degree().div_ceil(2) == images.genus + 1 {
        true => Ok(()),
        false => Err(Error::internal("a model has the wrong genus")),
    }
}

/// A `false` is proved, as the good reductions of a hyperelliptic curve are hyperelliptic.
fn is_hyperelliptic<B: Backend, K: CurveField<B>>(images: &Images<B, K>) -> Result<bool> {
    let (genus, [m, n]) = (images.genus, bidegree(&images.curve.poly));
    // A function of a degree up to g is a function of s (Castelnuovo), and x and y cannot both be.
    // The lines through a point of the curve give functions of the degree d − 1.
    let is_in_s = |degree: usize| degree <= genus;
    let is_odd_in_s = |degree: usize| is_in_s(degree) && degree % 2 == 1;
    if is_in_s(m.max(n).min(images.curve.degree() - 1)) || is_odd_in_s(m) || is_odd_in_s(n) {
        return Ok(false);
    }
    // A product of two differentials has 4g − 4 zeros.
    let len = 4 * genus - 3;
    images.at_random(|place| {
        let (local, adjoints) = (images.anywhere(place, len)?, images.adjoints(place, 3)?);
        let Some((local, adjoints)) = local.zip(adjoints) else { return Ok(None) };
        let series = Vec::from_iter(adjoints.iter().map(|adjoint| local.value(adjoint)));
        let (polys, mut products) = (local.field.polys(), Matrix::zero(0, len));
        for (i, a) in series.iter().enumerate() {
            images.context.check()?;
            series[i..]
                .iter()
                .for_each(|b| products.push_row(polys.mul_truncated(a, b, len).padded(len)));
        }
        Ok(Some(products.rank(&local.field) < 2 * genus))
    })
}

/// Three adjoints, which map the curve into the plane.
type Net<K> = [Equation<K>; 3];

/// A function of degree 2, as a function of the ratios of three adjoints.
struct Parameter<K: Ring> {
    adjoints: Net<K>,
    function: Fraction<K>,
}

impl<K: Ring> Parameter<K> {
    fn at<B: Backend>(
        &self,
        images: &Images<B, K>,
        place: &Place<B>,
        local: &Local<B::PrimeField>,
    ) -> Option<Laurent>
    where
        K: CurveField<B>,
    {
        let [a, b] = images.ratios(place, local, &self.adjoints)?;
        substitute(images, place, local, &self.function, [&a, &b])
    }
}

/// A fraction at two series without a pole.
fn substitute<B: Backend, K: CurveField<B>>(
    images: &Images<B, K>,
    place: &Place<B>,
    local: &Local<B::PrimeField>,
    function: &Fraction<K>,
    pair: [&Laurent; 2],
) -> Option<Laurent> {
    let (field, len) = (&local.field, pair[0].len.min(pair[1].len));
    let (first, second) = (pair[0].regular()?, pair[1].regular()?);
    let [top, bottom] = function.each_ref().map(|part| {
        let in_first =
            |row: &Poly<u64>| value_at(field, &row.map(|&c| Poly::constant(c)), &first, len);
        Some(value_at(field, &images.reduce(place, part)?.map(in_first), &second, len))
    });
    Laurent::ratio(field, [&top?, &bottom?], len)
}

type Quotient<B, K> = (Embedding<K>, Parameter<K>, ModelKind<B, K>);

/// A parameter of the rational curve, over the least field that bounded effort finds.
fn quotient<B: Backend, K: CurveField<B>>(
    images: &Images<B, K>,
    basis: &[Equation<K>],
) -> Result<Quotient<B, K>> {
    let (field, context) = (&images.curve.field, images.context);
    if let [first, second] = basis {
        let adjoints = [first, first, second].map(Clone::clone);
        let function = [field.polys().var(), field.polys().one()].map(Poly::constant);
        let kind = ModelKind::Hyperelliptic { choice: FieldChoice::Ground, conic: None };
        return Ok((Embedding::identity(field), Parameter { adjoints, function }, kind));
    }
    let (adjoints, image) = plane_image(images, basis)?;
    let found = parametrize(&image, &Goal::LeastField, context)?;
    let found = found.ok_or_else(|| Error::internal("the canonical image is not rational"))?;
    let embedding = found.embedding().clone();
    let adjoints = adjoints.map(|adjoint| embedded(&embedding, &adjoint));
    let conic = (embedding.degree() > 1).then(|| found.conic(context)).transpose()?;
    let (choice, conic) = (found.field_choice().clone(), conic.map(|found| found.conic));
    let parameter = Parameter { adjoints, function: found.inverse_forms(context)? };
    Ok((embedding, parameter, ModelKind::Hyperelliptic { choice, conic }))
}

/// Three adjoints that map the rational curve birationally into the plane, and its image there. They
/// do so if the image has the full degree g − 1.
fn plane_image<B: Backend, K: CurveField<B>>(
    images: &Images<B, K>,
    basis: &[Equation<K>],
) -> Result<(Net<K>, PlaneCurve<B, K>)> {
    let (field, degree) = (&images.curve.field, images.genus - 1);
    let weight = |i, j| 2 * degree * (i + j);
    let monomials = Monomials::new(bivariate::monomials(degree), weight, usize::MAX);
    let relation = |adjoints: &Net<K>, place: &Place<B>| {
        let local = images.anywhere(place, monomials.poles() + 1)?;
        let pair = local.and_then(|local| images.ratios(place, &local, adjoints));
        let values = pair.and_then(|pair| monomials.relation(place.residues(), &pair));
        Ok(values.map(|values| Image { shape: vec![values.len()], values }))
    };
    // The answer depends on these draws, so they are not the context's.
    let (plane, mut rng) = (field.polys().polys(), Rng::new(0));
    for range in 0.. {
        let adjoints = std::array::from_fn(|i| {
            let scalars = basis[3..].iter().map(|_| field.polys().int(rng.signed(range)));
            plane.add(&basis[i], &plane.combine(&basis[3..], &Vec::from_iter(scalars)))
        });
        let image = |place: &Place<B>| relation(&adjoints, place);
        if images.at_random(image)?.values.len() > bivariate::monomials(degree - 1).count() {
            let coeffs = images.lift("finding the canonical image", &image)?;
            let equation = monomials.combine(coeffs.into_iter());
            return Ok((adjoints, PlaneCurve::from_multiple(field, &equation, images.context)?));
        }
    }
    Err(Error::internal("no plane image is birational"))
}

/// A coordinate that is no function of s, a parameter in which their equation is small, and that
/// equation.
fn cover<B: Backend, K: CurveField<B>>(
    images: &Images<B, K>,
    mut parameter: Parameter<K>,
) -> Result<(usize, Parameter<K>, Equation<K>)> {
    let (field, [m, n]) = (&images.curve.field, bidegree(&images.curve.poly));
    for (axis, degree) in if n <= m { [(0, n), (1, m)] } else { [(1, m), (0, n)] } {
        let exponents = (0..=degree).flat_map(|i| (0..3).map(move |j| (i, j)));
        let monomials = Monomials::new(exponents, |i, _| 2 * (i + degree), usize::MAX);
        let image = |place: &Place<B>| {
            let values = images.anywhere(place, monomials.poles() + 1)?.and_then(|local| {
                let pair =
                    [parameter.at(images, place, &local)?, local.coordinates()?[axis].clone()];
                monomials.relation(&local.field, &pair)
            });
            Ok(values.map(|values| Image { shape: vec![values.len()], values }))
        };
        let coeffs = images.lift("finding the double cover", &image)?;
        let cover = monomials.combine(coeffs.into_iter());
        if cover.degree() == 2 {
            let (forms, mobius) = field.reduce_forms(&triple(cover.coeffs()), images.context)?;
            let plane = field.polys().polys();
            parameter.function = mobius
                .inverse(field)
                .0
                .map(|row| plane.combine(&parameter.function, &row.map(Poly::constant)));
            return Ok((axis, parameter, Poly::new(forms.to_vec())));
        }
    }
    Err(Error::internal("both coordinates are functions of the parameter"))
}
