//! Two-mode networks and `--project`.

use crate::*;
use proptest::prelude::*;

fn projected(file: &str) -> Network {
    reading_with(file, &options(|o| o.project = true)).network
}

#[test]
fn coauthors_are_linked_by_the_papers_they_share() {
    for file in [
        "author,paper\nA,p\nB,p\nC,p\nA,q\nB,q\nB,q\nD,r\n",
        "DOI;Year;Author\np;1;A\np;1;B\np;1;C\nq;2;A\nq;2;B\nr;3;D\n",
        "Title,Authors\np,A; B; C\nq,B;A;\nr,D\n",
        "A B\nB B\nC B\nA C\nB C\nD A\n",
        ",p,q,r\nA,1,1,0\nB,1,1,0\nC,1,0,0\nD,0,0,1\n",
        "*Vertices 7 4\n1 A\n2 B\n3 C\n4 D\n5 A\n*Edges\n1 5\n5 2\n3 5\n1 6\n2 6\n4 7\n",
        "graph { node [bipartite=0]; A B C D; node [bipartite=1]; p -- {A B C}; {A B} -- q }",
    ] {
        let network = projected(file);
        assert_eq!(outline(&network), "A~B:2 A~C:1 B~C:1", "{file}");
        assert_eq!(network.names, ["A", "B", "C", "D"], "{file}");
    }
}

#[test]
fn one_mode_cannot_be_projected() {
    assert_refused_with("graph { a -- b -- c }", &options(|o| o.project = true), &["two-mode"]);
}

#[test]
fn konect_numbers_its_modes_apart() {
    assert_eq!(edges("% bip unweighted\n1 1\n2 1\n"), "1~1 (2) 2~1 (2)");
}

proptest! {
    #![proptest_config(round_trips::seeded(100))]

    #[test]
    fn weights_count_the_intersections(rows in prop::collection::btree_set((0..8u8, 0..6u8), 1..30)) {
        let lines: String = rows.iter().map(|(author, paper)| format!("{author},{paper}\n")).collect();
        let network = projected(&format!("author,paper\n{lines}"));
        let shared = |u, v| (0..6).filter(|&paper| rows.contains(&(u, paper)) && rows.contains(&(v, paper))).count();
        let linked = (0..8).flat_map(|u| (0..u).map(move |v| (u, v))).filter(|&(u, v)| shared(u, v) > 0);
        prop_assert_eq!(network.edges.len(), linked.count());
        for (edge, ends) in network.edges.iter().enumerate() {
            let [u, v] = ends.map(|node| network.names[node as usize].parse().unwrap());
            prop_assert_eq!(network.weights.as_ref().map_or(1.0, |all| all[edge]), shared(u, v) as f64);
        }
    }
}

#[test]
fn rows_that_may_be_misread_are_pointed_out() {
    let projected = options(|o| o.project = true);
    assert_mentions(
        &reading_with("paper,author\np,A\n,B\n", &projected).warnings[0],
        &["1 row without a paper"],
    );
    assert_refused_with("paper_id,first_name,last_name\n1,Ada,Arn\n", &projected, &["two columns"]);
}
