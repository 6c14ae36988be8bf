use super::assert_near;
use netspine_graph::{random, statistics::power_law};
use rand::RngExt;

fn pareto(count: usize, exponent: f64, seed: u64) -> impl Iterator<Item = f64> {
    let mut generator = random::stream(seed, "pareto", 0);
    (0..count).map(move |_| (1.0 - generator.random::<f64>()).powf(1.0 / (1.0 - exponent)))
}

#[test]
fn a_discrete_fit_agrees_with_igraph() {
    let value = |i: u32| {
        (2000.0 / f64::from(i)).powf(1.0 / 1.5).floor() + f64::from(if i > 300 { i % 3 } else { 0 })
    };
    let fit = power_law(&(1..=2000).map(value).collect::<Vec<_>>()).unwrap();
    assert_eq!(fit.minimum, 6.0);
    assert_near(fit.exponent, 2.460120, 1e-5);
    assert_near(fit.ks_distance, 0.013009, 1e-5);
}

#[test]
fn a_continuous_fit_is_the_best_of_all_minima() {
    for seed in 0..30 {
        let rounded = pareto(300, 2.5, seed).map(|x| (x * 50.0).round() / 50.0 + 0.5);
        let mut values: Vec<f64> = rounded.collect();
        values.sort_by(f64::total_cmp);
        let fit_from = |&minimum: &f64| {
            let tail = &values[values.partition_point(|&x| x < minimum)..];
            let count = tail.len() as f64;
            let excess = count / tail.iter().map(|x| (x / minimum).ln()).sum::<f64>();
            let gaps = tail.iter().enumerate().flat_map(|(i, x)| {
                [i, i + 1].map(|i| (1.0 - (minimum / x).powf(excess) - i as f64 / count).abs())
            });
            (gaps.fold(0.0, f64::max), minimum, 1.0 + excess, excess / count.sqrt())
        };
        let naive = values[..=290].iter().map(fit_from).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
        let fit = power_law(&values).unwrap();
        assert_near(fit.ks_distance, naive.0, 1e-12);
        assert_eq!(fit.minimum, naive.1);
        assert_near(fit.exponent, naive.2, 1e-10);
        assert_near(fit.std_error, naive.3, 1e-10);
    }
}

#[test]
fn whole_numbers_of_any_size_give_back_their_exponent() {
    for scale in [10.0, 1e6] {
        let values: Vec<f64> = pareto(50_000, 2.3, 0).map(|x| (x * scale).round()).collect();
        let fit = power_law(&values).unwrap();
        let tail = values.iter().filter(|&&x| x >= fit.minimum).count() as f64;
        assert_near(fit.exponent, 2.3, 3.0 * fit.std_error);
        assert_near(fit.std_error * tail.sqrt() / (fit.exponent - 1.0), 1.0, 0.01);
    }
}

#[test]
fn odd_samples_give_a_finite_fit_or_none() {
    for values in [&[][..], &[1.0, 2.0, 3.0], &[4.0; 99], &[0.0, -1.0, f64::NAN].repeat(9)] {
        assert_eq!(power_law(values), None);
    }
    for pair in [[1.0, 2.0], [1e-300, 1e300], [1.0, 1e300], [1e15, 1e15 + 1.0], [0.3, 0.1 + 0.2]] {
        let fit = power_law(&pair.repeat(9)).unwrap();
        assert!(fit.exponent > 1.0 && (fit.exponent + fit.std_error).is_finite(), "{fit:?}");
    }
}
