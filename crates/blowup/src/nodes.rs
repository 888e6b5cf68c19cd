//! The nodes of a curve over Q, without arithmetic in their field.
//!
//! Where the discriminant has a double root and the fibre one double point, the curve is locally
//! y² = x²·unit: a node, at the root of the first subresultant. Nearly all singular points of a large
//! curve are such, in one family whose number field is slow to compute in.

use luroth_poly_core::{Backend, Context, MPoly, Result, ZPoly};

/// The affine nodes that are alone above their x and have no vertical tangent.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Nodes<B: Backend> {
    /// The squarefree polynomial of their x-coordinates.
    pub abscissae: ZPoly<B>,
    /// The numerator and the denominator of y, as polynomials in x.
    pub ordinate: [ZPoly<B>; 2],
    /// Candidates for the x of the other singular points, for
    /// [`Forest::of_curve_above`](crate::Forest::of_curve_above).
    pub others: ZPoly<B>,
}

impl<B: Backend> Nodes<B> {
    /// For a squarefree polynomial in x and y, the variables 0 and 1; `None` if its degree in y is
    /// below 3.
    pub fn of(curve: &MPoly<B>, context: &Context) -> Result<Option<Self>> {
        context.stage("finding the singular points")?;
        let [resultant, first] =
            &curve.first_subresultants(&curve.derivative(1), 1, 2, context)?[..]
        else {
            return Ok(None);
        };
        let in_x =
            |poly: &MPoly<B>, power| poly.coeff_in(1, power).to_univariate(0).unwrap_or_default();
        let (slope, mut abscissae, mut others) = (in_x(first, 1), ZPoly::from(1), ZPoly::from(1));
        for (part, multiplicity) in in_x(resultant, 0).squarefree() {
            if multiplicity == 2 {
                let special = part.gcd(&(&slope * in_x(curve, curve.degree(1))));
                abscissae = part.div_exact(&special).unwrap_or_default();
                others *= special;
            } else if multiplicity > 2 {
                others *= part;
            }
        }
        Ok(Some(Self { abscissae, ordinate: [-in_x(first, 0), slope], others }))
    }
}
