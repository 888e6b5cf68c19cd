use luroth_plot::Mesh;

use super::*;

fn square() -> Vec<[Option<Q>; 2]> {
    vec![[-1, 1].map(|end| Some(end.into())); 2]
}

/// The graph of 1/below.
fn graph(below: P) -> Mesh {
    let [u, v] = [0, 1].map(P::var);
    let map = Map::from_common_denominator(2, &[u * &below, v * &below, P::one(), below]).unwrap();
    Mesh::new(&map, &square(), 9, &context()).unwrap()
}

#[test]
fn a_surface_without_poles_is_whole() {
    let mesh = graph(P::var(0).pow(2) + P::var(1) + 2);
    assert_eq!((mesh.vertices.len(), mesh.cells.len(), mesh.omitted), (100, 81, 0));
    assert!(mesh.vertices.iter().all(|[x, y, z]| (z * (x * x + y + 2.0) - 1.0).abs() < 1e-14));
    assert!(mesh.to_obj().starts_with("v -1 -1 0.5\n"));
    assert!(mesh.to_obj().contains("\nf 1 2 3 4\n"));
}

#[test]
fn faces_with_a_pole_are_left_out_even_without_a_change_of_sign() {
    let [u, v] = [0, 1].map(P::var);
    assert_eq!(graph(u.clone()).omitted, 9);
    assert_eq!(graph(u.pow(2)).omitted, 9);
    assert_eq!(graph(u.pow(2) + v.pow(2)).omitted, 1);
}

#[test]
fn infinite_ends_are_reached() {
    let ring = curve(&[&[1, 0, -1], &[0, 2], &[], &[1, 0, 1]]);
    let vertices = |ends, steps| Mesh::new(&ring, &[ends], steps, &context()).unwrap().vertices;
    let [east, north, west, south] =
        [[1, 0], [0, 1], [-1, 0], [0, -1]].map(|[x, y]| [x, y, 0].map(f64::from));
    assert_eq!(vertices([None, None], 2), [west, east, west]);
    assert_eq!(vertices([Some(0.into()), None], 2), [east, north, west]);
    assert_eq!(vertices([None, Some(0.into())], 2), [west, south, east]);
}

#[test]
fn a_space_curve_is_a_polyline() {
    let twisted = curve(&[&[0, 1], &[0, 0, 1], &[0, 0, 0, 1], &[1]]);
    let mesh = Mesh::new(&twisted, &square()[..1], 2, &context()).unwrap();
    assert_eq!(mesh.to_obj(), "v -1 1 -1\nv 0 0 0\nv 1 1 1\nl 1 2\nl 2 3\n");
    assert!(Mesh::new(&twisted, &square(), 2, &context()).is_err());
    assert!(Mesh::new(&circle(), &square()[..1], 2, &context()).is_err());
}
