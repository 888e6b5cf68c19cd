//! Rational Bézier curves and tensor-product patches: Σ wᵢ Pᵢ Bᵢ / Σ wᵢ Bᵢ, where the Bᵢ are
//! Bernstein polynomials or products of two.

use luroth_algebra::RationalMap;
use luroth_poly_core::{Backend, Integer, MPoly, Monomial, Rational};

use super::{Input, Map};
use crate::error::{ReadError, Result};
use crate::limits::Limit;
use crate::list;
use crate::token::{Gap, Kind, Token, outermost, span_of, split_group};

impl Input<'_> {
    /// The map, if the input begins with `bezier` or `patch`.
    pub(super) fn bezier<B: Backend>(&self) -> Result<Option<Map<B>>> {
        let keyword = |token: &Token, name| {
            list::word(token, &self.words).is_some_and(|word| word.eq_ignore_ascii_case(name))
        };
        let heading =
            self.tokens.iter().take_while(|t| keyword(t, "bezier") || keyword(t, "patch")).count();
        if heading == 0 {
            return Ok(None);
        }
        let is_patch = keyword(&self.tokens[heading - 1], "patch");
        let (shape, data) = self.shape(&self.tokens[heading..]);
        let (data, weights) = match data.iter().position(|token| keyword(token, "weights")) {
            Some(place) => (&data[..place], Some(&data[place + 1..])),
            None => (data, None),
        };

        let rows = self.rows(data);
        let points: Vec<Vec<Rational<B>>> = self.points(&rows.concat())?;
        let counts = if is_patch { self.grid(shape, &rows)? } else { vec![points.len()] };
        let span = span_of(&self.tokens);
        let degree = counts.iter().map(|count| count - 1).sum::<usize>() as f64;
        self.source.check(Limit::Degree, degree, span)?;
        let weights = weights.map_or_else(
            || Ok(vec![1.into(); points.len()]),
            |tokens| self.row_of_numbers(tokens),
        )?;
        if weights.len() != points.len() {
            return Err(ReadError::invalid(format!(
                "there are {} control points, but {} weights",
                points.len(),
                weights.len()
            )));
        } else if weights.iter().all(Rational::is_zero) {
            return Err(ReadError::invalid("the weights cannot all be zero"));
        }

        let weighted = (0..points[0].len())
            .flat_map(|i| points.iter().zip(&weights).map(move |(point, w)| &point[i] * w));
        let (net, _) = Rational::clear_denominators(
            &weighted.chain(weights.iter().cloned()).collect::<Vec<_>>(),
        );
        let bits = net.iter().map(Integer::bits).max().unwrap_or(0) as f64 + 2.0 * degree;
        self.source.check(Limit::Expansion, net.len() as f64 * bits / 8.0, span)?;
        let polys: Vec<_> = net
            .chunks(points.len())
            .map(|values| from_bernstein(values.to_vec(), counts[0]))
            .collect();
        let map = RationalMap::from_common_denominator(counts.len(), &polys)?;

        let usual: &[&str] = if is_patch { &["u", "v"] } else { &["t"] };
        let parameters = match &self.reader.variables[..] {
            [] => usual.iter().map(|name| (*name).to_owned()).collect(),
            named if named.len() == usual.len() => named.to_vec(),
            _ => {
                return Err(ReadError::invalid(
                    "--vars takes one name for a Bézier curve, and two for a patch",
                ));
            }
        };
        let degrees =
            Vec::from_iter(counts.iter().map(|count| (count - 1).to_string())).join(" × ");
        let note = format!(
            "The control points give a Bézier {} of degree {degrees}.",
            if is_patch { "patch" } else { "curve" }
        );
        Map::affine(parameters, Vec::new(), map.coordinates().to_vec(), vec![note]).map(Some)
    }

    /// A leading `4x4`, and what follows it.
    fn shape<'a>(&self, tokens: &'a [Token]) -> (Option<[usize; 2]>, &'a [Token]) {
        let shaped = [2, 3].into_iter().find_map(|length| {
            let (head, rest) = tokens.split_at_checked(length)?;
            let (rows, columns) = self.source.at(span_of(head)).split_once(['x', '×'])?;
            Some((Some([rows.trim().parse().ok()?, columns.trim().parse().ok()?]), rest))
        });
        shaped.unwrap_or((None, tokens))
    }

    /// The control points, in rows. A point is an innermost bracket, or else a line.
    fn rows<'a>(&self, tokens: &'a [Token]) -> Vec<Vec<&'a [Token]>> {
        let bracketed =
            |tokens: &[Token]| tokens.iter().any(|token| matches!(token.kind, Kind::Open(_)));
        let mut tokens = trim(tokens);
        while let Some((inner, [])) = split_group(tokens).filter(|(inner, _)| bracketed(inner)) {
            tokens = trim(inner);
        }
        // Where points stand on bare lines, a semicolon is a spreadsheet's separator of columns.
        let table = !bracketed(tokens) && tokens.iter().skip(1).any(|token| token.gap == Gap::Line);
        let starts = |&(i, token): &(usize, &Token)| {
            let first =
                i == 0 || token.gap == Gap::Line || !table && tokens[i - 1].kind == Kind::Semicolon;
            first && !matches!(token.kind, Kind::Close(_))
        };
        let starts: Vec<usize> =
            outermost(tokens).filter(starts).map(|(i, _)| i).chain([tokens.len()]).collect();
        let lines = starts
            .windows(2)
            .map(|line| trim(&tokens[line[0]..line[1]]))
            .filter(|line| !line.is_empty());
        let all = groups(tokens);
        match all.first() {
            _ if !bracketed(tokens) => lines.map(|line| vec![line]).collect(),
            Some(first) if bracketed(first) => all.into_iter().map(groups).collect(),
            _ => lines.map(groups).collect(),
        }
    }

    fn points<B: Backend>(&self, points: &[&[Token]]) -> Result<Vec<Vec<Rational<B>>>> {
        let values: Vec<_> =
            points.iter().map(|point| self.row_of_numbers(point)).collect::<Result<_>>()?;
        if values.len() < 2 {
            return Err(ReadError::invalid(
                "expected two or more control points, as in `bezier (0, 0) (1, 2) (3, 0)`",
            ));
        }
        let dimension = values[0].len().max(2);
        self.source.check(Limit::Variables, dimension as f64, span_of(points[0]))?;
        let mixed = |(point, value): &(&&[Token], &Vec<_>)| {
            (2..value.len()).contains(&point.split(|token| token.kind == Kind::Semicolon).count())
        };
        if let Some((point, _)) = points.iter().zip(&values).find(mixed) {
            return Err(self
                .source
                .error(span_of(point), "this may be one point or several; put each in brackets"));
        }
        match values.iter().position(|point| point.len() != dimension) {
            Some(odd) => Err(self.source.error(
                span_of(points[odd]),
                format!("expected a point with {dimension} coordinates"),
            )),
            None => Ok(values),
        }
    }

    /// The numbers of rows and of columns.
    fn grid(&self, shape: Option<[usize; 2]>, rows: &[Vec<&[Token]>]) -> Result<Vec<usize>> {
        let total: usize = rows.iter().map(Vec::len).sum();
        let [height, width] = shape.unwrap_or([rows.len(), rows[0].len()]);
        let even = shape.is_some() || rows.iter().all(|row| row.len() == width);
        if height < 2 || width < 2 || !even {
            return Err(ReadError::invalid(
                "a patch needs two or more rows of equally many points; put `;` between rows, or give the shape, as in `patch 4x4`",
            ));
        } else if height.checked_mul(width) != Some(total) {
            return Err(ReadError::invalid(format!(
                "the patch is {height}x{width}, but has {total} control points"
            )));
        }
        Ok(vec![height, width])
    }

    /// Signed decimals or fractions, between commas, spaces or brackets.
    fn row_of_numbers<B: Backend>(&self, tokens: &[Token]) -> Result<Vec<Rational<B>>> {
        let spaced = |a: &Token, b: &Token| {
            a.kind == Kind::Number && b.gap != Gap::None && b.kind != Kind::Over
        };
        let is_mark =
            |t: &Token| is_separator(t) || matches!(t.kind, Kind::Open(_) | Kind::Close(_));
        let tight = |t: &[Token]| {
            t[0].kind == Kind::Number
                && t[1].kind == Kind::Comma
                && t[2].kind == Kind::Number
                && t[2].gap == Gap::None
        };
        let loose = tokens.windows(2).any(|t| {
            spaced(&t[0], &t[1]) && !is_mark(&t[1])
                || t[0].kind == Kind::Semicolon
                || t[0].kind == Kind::Comma && t[1].gap == Gap::Space && t[1].kind == Kind::Number
        });
        if let Some(comma) = tokens.windows(3).find(|t| loose && tight(t)) {
            return Err(self
                .source
                .error(comma[1].span, "this may be a decimal comma; write a decimal point"));
        }
        let items: Vec<_> =
            tokens.split(is_mark).flat_map(|run| run.chunk_by(|a, b| !spaced(a, b))).collect();
        let binary = |t: &[Token]| {
            spaced(&t[0], &t[1])
                && matches!(t[1].kind, Kind::Plus | Kind::Minus)
                && t[2].gap != Gap::None
        };
        match tokens.windows(3).find(|t| binary(t)) {
            Some(sum) => {
                Err(self.source.error(sum[1].span, "expected a decimal or a fraction, not a sum"))
            }
            None => self.numbers(&items),
        }
    }
}

fn is_separator(token: &Token) -> bool {
    matches!(token.kind, Kind::Comma | Kind::Semicolon | Kind::Colon | Kind::Equals | Kind::Dot)
}

fn trim(tokens: &[Token]) -> &[Token] {
    let start = tokens.iter().take_while(|token| is_separator(token)).count();
    let end = tokens.iter().rposition(|token| !is_separator(token)).map_or(start, |last| last + 1);
    &tokens[start..end]
}

/// The contents of successive brackets. Anything else ends the list as one more item.
fn groups(mut tokens: &[Token]) -> Vec<&[Token]> {
    let mut groups = Vec::new();
    while let rest @ [_, ..] = trim(tokens) {
        let (group, rest) = split_group(rest).unwrap_or((rest, &[]));
        groups.push(group);
        tokens = rest;
    }
    groups
}

/// The polynomial with this grid of Bernstein coefficients. Variable 0 runs down the rows.
fn from_bernstein<B: Backend>(mut values: Vec<Integer<B>>, rows: usize) -> MPoly<B> {
    let columns = values.len() / rows;
    (0..columns).for_each(|column| to_powers(&mut values[column..], columns, rows));
    (0..rows).for_each(|row| to_powers(&mut values[row * columns..], 1, columns));
    let monomial = |i: usize| Monomial::new([(i / columns) as u32, (i % columns) as u32]);
    MPoly::from_terms(values.into_iter().enumerate().map(|(i, value)| (monomial(i), value)))
}

/// In degree n, the coefficient of tᵏ is C(n, k) times the k-th forward difference.
fn to_powers<B: Backend>(values: &mut [Integer<B>], stride: usize, count: usize) {
    for k in 1..count {
        for i in (k..count).rev() {
            values[i * stride] = &values[i * stride] - &values[(i - 1) * stride];
        }
    }
    let mut binomial = Integer::one();
    for k in 1..count {
        binomial = binomial * (count - k) as i64 / k as i64;
        values[k * stride] *= &binomial;
    }
}
