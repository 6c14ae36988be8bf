//! Each correlation against its definition, on tables with ties and gaps.

use crate::{Cancelled, Columns, kendall, partial, pearson, spearman};
use rand::{RngExt, SeedableRng};

type Correlate = fn(&Columns, &dyn Fn() -> bool) -> Result<Vec<f64>, Cancelled>;

fn table(seed: u64, count: usize, rows: usize, levels: u32, gaps: f64) -> Columns {
    let mut generator = rand_pcg::Pcg64Mcg::seed_from_u64(seed);
    let mut cell = |_| match generator.random_bool(gaps) {
        true => f64::NAN,
        false => 1000.0 + f64::from(generator.random_range(0..levels)),
    };
    Columns::new(rows, (0..count * rows).map(&mut cell).collect())
}

fn plain_pearson(x: &[f64], y: &[f64]) -> f64 {
    let centred = |values: &[f64]| -> Vec<f64> {
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        values.iter().map(|value| value - mean).collect()
    };
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let (x, y) = (centred(x), centred(y));
    dot(&x, &y) / (dot(&x, &x) * dot(&y, &y)).sqrt()
}

fn plain_spearman(x: &[f64], y: &[f64]) -> f64 {
    let ranks = |values: &[f64]| -> Vec<f64> {
        let count = |test: &dyn Fn(f64) -> bool| values.iter().filter(|&&one| test(one)).count();
        let rank = |&own: &f64| (count(&|one| one < own) + count(&|one| one <= own)) as f64;
        values.iter().map(rank).collect()
    };
    plain_pearson(&ranks(x), &ranks(y))
}

fn plain_kendall(x: &[f64], y: &[f64]) -> f64 {
    let (mut surplus, mut of_x, mut of_y) = (0.0, 0.0, 0.0);
    for (i, j) in (0..x.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
        let [in_x, in_y] = [x, y].map(|values| f64::from(values[i].total_cmp(&values[j]) as i8));
        surplus += in_x * in_y;
        of_x += in_x.abs();
        of_y += in_y.abs();
    }
    surplus / (of_x * of_y).sqrt()
}

fn assert_agree(fast: Correlate, plain: fn(&[f64], &[f64]) -> f64) {
    // The last has more columns than a band, and the first many pairs that are undefined.
    let shapes =
        [(9, 5, 2, 0.4), (8, 6, 2, 0.0), (6, 70, 4, 0.2), (6, 40, 999, 0.0), (140, 9, 50, 0.1)];
    for (seed, (count, rows, levels, gaps)) in (0..).zip(shapes) {
        let columns = table(seed, count, rows, levels, gaps);
        let mut found = fast(&columns, &|| false).unwrap().into_iter();
        for (first, second) in (0..count).flat_map(|a| (a + 1..count).map(move |b| (a, b))) {
            let both = columns.column(first).iter().zip(columns.column(second));
            let (x, y): (Vec<f64>, Vec<f64>) = both.filter(|(x, y)| !(*x + *y).is_nan()).unzip();
            let (found, expected) = (found.next().unwrap(), plain(&x, &y));
            let is_equal = (found - expected).abs() < 1e-9 || (found.is_nan() && expected.is_nan());
            assert!(is_equal, "{found} is not {expected} for {x:?} and {y:?}");
        }
        assert!(found.next().is_none());
    }
    assert!(fast(&table(1, 3, 3, 9, 0.0), &|| true).is_err());
}

#[test]
fn pearson_is_its_definition() {
    assert_agree(pearson, plain_pearson);
}

#[test]
fn spearman_ranks_within_the_common_rows() {
    assert_agree(spearman, plain_spearman);
}

#[test]
fn kendall_is_tau_b() {
    assert_agree(kendall, plain_kendall);
}

#[test]
fn the_partial_correlation_of_three_columns_has_a_closed_form() {
    let columns = table(7, 3, 30, 99, 0.0);
    let [xy, xz, yz] = pearson(&columns, &|| false).unwrap()[..] else { panic!() };
    let found = partial(&columns, &|| false).unwrap();
    let expected = (xy - xz * yz) / ((1.0 - xz * xz) * (1.0 - yz * yz)).sqrt();
    assert!((found.values[0] - expected).abs() < 1e-10 && found.shrinkage.is_none());
}

#[test]
fn few_rows_or_a_repeated_column_are_shrunk() {
    let one = table(3, 2, 20, 99, 0.0);
    let repeated = Columns::new(20, [one.column(0), one.column(1), one.column(0)].concat());
    for columns in [table(2, 12, 8, 99, 0.0), repeated] {
        let found = partial(&columns, &|| false).unwrap();
        assert!(found.shrinkage.is_some_and(|weight| weight > 0.0));
        assert!(found.values.iter().all(|value| value.abs() < 1.0));
    }
}

#[test]
fn huge_values_do_not_overflow() {
    let columns = Columns::new(3, vec![1e300, 2e300, 3e300, 3e-300, 2e-300, 1e-300]);
    assert_eq!(pearson(&columns, &|| false).unwrap(), [-1.0]);
}
