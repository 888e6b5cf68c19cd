//! The inputs of the race, as each program wants them.

use luroth_benches::Native;
use luroth_benches::inputs::{self, cyclic, dense_system, eco, katsura, noon};
use luroth_poly_core::{MPoly, Rng};
use luroth_syntax::{Printer, Style};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rival {
    Singular,
    Msolve,
}

impl Rival {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Singular => "Singular",
            Self::Msolve => "msolve",
        }
    }
}

pub(crate) struct Case {
    pub rival: Rival,
    /// The command, and Singular's procedure.
    pub job: &'static str,
    pub name: String,
    pub command: &'static str,
    pub options: Vec<&'static str>,
    pub input: String,
    /// The JSON pointer to the answer proper.
    pub answer: &'static str,
    pub script: String,
}

impl Case {
    fn new(
        job: &'static str,
        name: String,
        input: String,
        answer: &'static str,
        script: String,
    ) -> Self {
        let command = job.split_once(',').map_or(job, |(command, _)| command);
        let script = format!("{script}\nquit;\n");
        Self { rival: Rival::Singular, job, name, command, options: vec![], input, answer, script }
    }
}

/// A name, the variables to eliminate and to keep, and the system.
const PROJECTIONS: [[&str; 4]; 3] = [
    [
        "offset of an ellipse",
        "c,s,u,v",
        "x,y,a,b",
        "x - a*c - b*c*v, y - b*s - a*s*v, c^2 + s^2 - 1, u^2 - b^2*c^2 - a^2*s^2, u*v - 1",
    ],
    [
        "coupler curve",
        "p,q,u,v",
        "x,y,a,b,c,d",
        "u^2 + v^2 - a^2, (p - d)^2 + q^2 - b^2, (u - p)^2 + (v - q)^2 - c^2, \
         2*x - u - p, 2*y - v - q",
    ],
    [
        "offset of an ellipsoid",
        "k,u,v,w",
        "x,y,z",
        "(x - u)^2 + (y - v)^2 + (z - w)^2 - 1, u^2 + 2*v^2 + 3*w^2 - 6, \
         x - u - k*u, y - v - 2*k*v, z - w - 3*k*w",
    ],
];

pub(crate) fn all() -> impl Iterator<Item = Case> {
    let patches = [
        ("quadratic triangle", 2, 2),
        ("biquadratic", 2, 4),
        ("cubic triangle", 3, 3),
        ("bicubic", 3, 6),
    ];
    let systems = [
        ("cyclic-4", cyclic(4)),
        ("katsura-3", katsura(3)),
        ("katsura-4", katsura(4)),
        ("cyclic-5", cyclic(5)),
    ];
    let finite = [
        ("katsura-7", katsura(7)),
        ("katsura-8", katsura(8)),
        ("eco-10", eco(10)),
        ("noon-5", noon(5)),
        ("cyclic-6", cyclic(6)),
        ("two curves of degree 25", dense_system(2, 25)),
        ("three surfaces of degree 7", dense_system(3, 7)),
    ];
    ([3, 4, 5, 6, 7, 8].into_iter().map(parametrize))
        .chain([4, 6, 8, 10].into_iter().map(genus))
        .chain(inputs::germs().into_iter().skip(1).map(|(name, germ, _)| puiseux(name, &germ)))
        .chain([5, 20, 30].into_iter().map(implicit_curve))
        .chain(patches.into_iter().map(|(name, each, total)| implicit_surface(name, each, total)))
        .chain(systems.into_iter().map(|(name, system)| decompose(name, &system)))
        .chain(PROJECTIONS.map(eliminate))
        .chain(finite.into_iter().map(|(name, system)| solve(name, &system)))
}

fn write(poly: &MPoly<Native>, names: &[&str]) -> String {
    Printer::new(Style::Plain, names).polynomial(poly)
}

fn parametrize(degree: usize) -> Case {
    let f = write(&inputs::rational_curve(degree, 4), &["x", "y"]);
    let script = format!(
        "LIB \"paraplanecurves.lib\"; ring r = 0, (x,y,z), dp; poly f = {f};
         def line = paraPlaneCurve(homog(f, z)); setring line; PARA;"
    );
    Case::new(
        "parametrize, paraPlaneCurve",
        format!("degree {degree}"),
        f,
        "/components/0/parametrization",
        script,
    )
}

fn genus(degree: usize) -> Case {
    let f = write(&inputs::rational_curve(degree, 4), &["x", "y"]);
    let script = format!("LIB \"normal.lib\"; ring r = 0, (x,y), dp; ideal i = {f}; genus(i);");
    Case::new("genus, genus", format!("degree {degree}"), f, "/components/0/genus", script)
}

/// Both programs go as far as it takes to part the branches, and print their first terms.
fn puiseux(name: &str, germ: &MPoly<Native>) -> Case {
    let f = write(germ, &["x", "y"]);
    let script = format!(
        "LIB \"hnoether.lib\"; ring r = 0, (x,y), ds; poly f = {f}; list hne = hnexpansion(f);
         if (typeof(hne[1]) == \"ring\") {{ def larger = hne[1]; setring larger; }} hne;"
    );
    Case::new("puiseux, hnexpansion", name.into(), f, "/branches", script)
}

fn implicit_curve(degree: usize) -> Case {
    let [x, y, z] =
        inputs::curve_forms(degree, 4).map(|form| write(&MPoly::from_univariate(&form, 0), &["t"]));
    let script =
        format!("ring r = 0, (x,y,t), dp; resultant(x*({z}) - ({x}), y*({z}) - ({y}), t);");
    let input = format!("x = ({x})/({z}), y = ({y})/({z})");
    Case::new("implicitize, resultant", format!("degree {degree}"), input, "/chain", script)
}

/// A polynomial patch of this degree in each parameter, and this total degree.
fn implicit_surface(name: &str, each: u32, total: u32) -> Case {
    let mut rng = Rng::new(total.into());
    let [x, y, z] =
        [(); 3].map(|()| write(&inputs::dense(&mut rng, 2, each, total as usize), &["u", "v"]));
    let script = format!(
        "ring r = 0, (u,v,x,y,z), dp; eliminate(ideal(x - ({x}), y - ({y}), z - ({z})), u*v);"
    );
    Case::new(
        "implicitize, eliminate",
        name.into(),
        format!("x = {x}, y = {y}, z = {z}"),
        "/chain",
        script,
    )
}

fn decompose(name: &str, system: &[MPoly<Native>]) -> Case {
    let names = &["a", "b", "c", "d", "e"][..system.len()];
    let input = system.iter().map(|poly| write(poly, names)).collect::<Vec<_>>().join(", ");
    let script =
        format!("ring r = 0, ({}), lp; ideal i = {input}; char_series(i);", names.join(","));
    Case::new("decompose, char_series", name.into(), input, "/components", script)
}

fn eliminate([name, others, kept, input]: [&'static str; 4]) -> Case {
    let product = others.replace(',', "*");
    let script =
        format!("ring r = 0, ({others},{kept}), dp; eliminate(ideal({input}), {product});");
    let case = Case::new("eliminate, eliminate", name.into(), input.into(), "/equations", script);
    Case { options: vec!["--keep", kept], ..case }
}

/// Both programs read a file of msolve's.
fn solve(name: &str, system: &[MPoly<Native>]) -> Case {
    let names = Vec::from_iter((0..system.len()).map(|i| format!("x{i}")));
    let names = Vec::from_iter(names.iter().map(String::as_str));
    let equations = Vec::from_iter(system.iter().map(|poly| write(poly, &names).replace(' ', "")));
    let file = format!("{}\n0\n{}\n", names.join(","), equations.join(",\n"));
    let case = Case::new("solve", name.into(), file.clone(), "/real", String::new());
    Case { rival: Rival::Msolve, script: file, ..case }
}
