use super::assert_near;
use netspine_graph::{random, statistics::*};
use rand::RngExt;

#[test]
fn pearson_is_the_textbook_value_at_any_scale() {
    for unit in [1.0, 1e300, 1e-300] {
        let xs = [1.0, 2.0, 3.0, 4.0, 5.0].map(|x| x * unit);
        assert_near(pearson(&xs, &[2.0, 1.0, 4.0, 3.0, 5.0]).unwrap(), 0.8, 1e-14);
        assert_near(pearson(&xs, &xs.map(|x| -x)).unwrap(), -1.0, 1e-14);
    }
}

#[test]
fn undefined_statistics_are_none() {
    let rising = [1.0, 2.0, 3.0];
    for other in [&[][..], &[0.0; 3], &[0.3, 0.1 + 0.2, 0.3], &[1.0, 2.0], &[1.0, f64::NAN, 2.0]] {
        assert_eq!(pearson(&rising, other), None);
    }
    assert_eq!(mean_and_deviation(&[]), None);
    assert_eq!(mean_and_deviation(&[0.1; 7]), Some((0.1, 0.0)));
    assert_eq!(ks_distance(&distribution([f64::NAN]), &distribution(rising)), None);
}

#[test]
fn ks_distance_is_the_widest_gap_between_cumulative_fractions() {
    let mut generator = random::stream(0, "samples", 0);
    for size in 1..60 {
        let mut sample = |size| -> Vec<f64> {
            (0..size).map(|_| f64::from(generator.random_range(0..10))).collect()
        };
        let (a, b) = (sample(size), sample(7));
        let up_to = |xs: &[f64], t| xs.iter().filter(|&x| x <= t).count() as f64 / xs.len() as f64;
        let gaps = a.iter().chain(&b).map(|t| (up_to(&a, t) - up_to(&b, t)).abs());
        let widest = gaps.fold(0.0, f64::max);
        assert_near(ks_distance(&distribution(a), &distribution(b)).unwrap(), widest, 1e-12);
    }
}

fn distances(points: &[[f64; 2]]) -> Vec<Vec<f64>> {
    let from = |a: &[f64; 2]| points.iter().map(|b| (a[0] - b[0]).hypot(a[1] - b[1])).collect();
    points.iter().map(from).collect()
}

#[test]
fn mds_recovers_points_of_the_plane() {
    let mut generator = random::stream(0, "points", 0);
    let scattered = (0..40).map(|_| generator.random()).collect();
    let square = vec![[0.0, 0.0], [0.0, 1.0], [1.0, 0.0], [1.0, 1.0]];
    let line = vec![[0.0, 0.0], [1.0, 1.0], [5.0, 5.0]];
    for points in [scattered, square, line, vec![[1.0; 2]; 3], vec![[1.0; 2]], vec![]] {
        let (given, found) = (distances(&points), distances(&mds(&distances(&points))));
        assert_eq!(given.len(), found.len());
        given.concat().iter().zip(found.concat()).for_each(|(&a, b)| assert_near(a, b, 1e-10));
    }
}

#[test]
fn mds_ignores_negative_eigenvalues() {
    // These break the triangle inequality: the eigenvalues are 50, 0 and −16.
    let points = mds(&[vec![0.0, 1.0, 10.0], vec![1.0, 0.0, 1.0], vec![10.0, 1.0, 0.0]]);
    assert_near((points[0][0] - points[2][0]).abs(), 10.0, 1e-10);
    assert!(points.iter().all(|point| point[1] == 0.0));
}

/// The spread along each side of a box is an eigenvalue, so the map is the two longest sides.
#[test]
fn mds_finds_the_two_widest_of_many_nearly_equal_axes() {
    const SIDES: usize = 150;
    let half_side = |axis: usize| 2.0 - axis as f64 / SIDES as f64;
    let tip =
        |point: usize| half_side(point / 2) * if point.is_multiple_of(2) { 1.0 } else { -1.0 };
    let distance = |a: usize, b: usize| {
        if a / 2 == b / 2 { (tip(a) - tip(b)).abs() } else { tip(a).hypot(tip(b)) }
    };
    let row = |a| (0..2 * SIDES).map(|b| distance(a, b)).collect();
    let distances: Vec<Vec<f64>> = (0..2 * SIDES).map(row).collect();
    for (point, place) in mds(&distances).into_iter().enumerate() {
        for (axis, coordinate) in place.into_iter().enumerate() {
            assert_near(
                coordinate.abs(),
                if point / 2 == axis { half_side(axis) } else { 0.0 },
                1e-9,
            );
        }
    }
    let cancelled = netspine_graph::Progress::new(&super::Cancelling);
    assert!(netspine_graph::statistics::mds_with_progress(&distances, cancelled).is_err());
}
