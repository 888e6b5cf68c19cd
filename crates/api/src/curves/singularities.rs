//! `singularities`.

use luroth_poly_core::Backend;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::ground::Ground;
use super::{Singularity, introduce_ground, with_ground};
use crate::page::{Echo, Page, Present, count};
use crate::{Curve, Field, Formula, Input, Result, Settings};

/// Asks for the singular points of a plane curve, with their types and neighbourhood trees.
///
/// ```
/// let report = luroth_api::Singularities::new("y^2 = x^3").run()?;
/// assert_eq!((report.families[0].multiplicity, report.families[0].branches), (2, 1));
/// # Ok::<(), luroth_api::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Singularities {
    /// The curve.
    #[serde(flatten)]
    pub input: Input,
}

/// The answer to [`Singularities`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SingularitiesReport {
    /// What was read.
    pub input: Curve,
    /// The field that the input's algebraic numbers generate.
    pub ground_field: Field,
    /// The families of conjugate points: the affine ones first, then those at infinity.
    pub families: Vec<Singularity>,
    /// The repeated factors of the equation, with their multiplicities. Each was counted once.
    pub repeated: Vec<(Formula, usize)>,
    /// Whether the generator of the ground field may stand for several real numbers.
    has_several_values: bool,
}

impl Singularities {
    pub(crate) fn compute<B: Backend>(&self, settings: &Settings) -> Result<SingularitiesReport> {
        let (read, context) = (self.input.curve::<B>(settings)?, &settings.context);
        let ground = Ground::new(&read, context)?;
        let (found, field) = (ground.curve.singularities(context)?, ground.field());
        let families =
            found.families.iter().map(|family| Singularity::of(&ground, family, context));
        let repeated = found.repeated.iter().map(|(f, times)| (ground.equation(&field, f), *times));
        Ok(SingularitiesReport {
            input: Curve::of(&read),
            families: families.collect::<Result<_>>()?,
            repeated: repeated.collect(),
            has_several_values: !field.is_rational() && !ground.is_square_root(),
            ground_field: field,
        })
    }
}

impl Present for SingularitiesReport {
    fn input(&self) -> &dyn Echo {
        &self.input
    }

    fn write(&self, page: &mut Page) {
        let ground = &self.ground_field;
        introduce_ground(page, ground);
        for (factor, times) in &self.repeated {
            let factor = page.show(factor);
            page.say(format!("The factor ${factor}$ occurs {times} times, and is counted once."));
        }
        match self.families.iter().map(|family| family.count).sum() {
            0 => page.say("It has no singular point, not even at infinity."),
            total => page.say(format!("It has {}:", count(total, "singular point"))),
        }
        let trees = self.families.iter().map(|f| f.tree(page, ground, self.has_several_values));
        page.tree(&Vec::from_iter(trees));
    }

    fn keys(&self) -> Value {
        let families = self.families.iter().map(|family| {
            let (mut entry, real) = (family.json(), &family.real_points);
            entry["real_points"] = real.iter().map(|point| json!(point.coordinates)).collect();
            if !self.ground_field.is_rational() {
                entry["real_generators"] = real.iter().map(|p| json!(p.ground_generator)).collect();
            }
            entry
        });
        let repeated = self
            .repeated
            .iter()
            .map(|(factor, times)| json!({ "equation": factor, "multiplicity": times }));
        let (families, repeated) = (Value::from_iter(families), Value::from_iter(repeated));
        with_ground(json!({ "families": families, "repeated": repeated }), &self.ground_field)
    }
}
