use super::*;

#[test]
fn a_triangle_outranks_its_tail() -> Result<()> {
    let edges = vec![[0, 1], [1, 2], [0, 2], [2, 3]];
    let graph = Graph::new(4, edges, Some(vec![3.0, 1.0, 1.0, 1.0]))?;

    let plain = Method.score(&graph, &Run::of(&Method))?;
    assert_eq!(plain, [1.0 / 3.0, 0.25, 0.25, 0.0]);

    let weighted = Method.score(&graph, &Run::of(&Method).with("power", "1")?)?;
    assert_eq!(weighted[0], 1.0);
    Ok(())
}
