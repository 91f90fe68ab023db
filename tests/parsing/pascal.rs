//! The grammar of ISO Pascal.

use std::collections::BTreeSet;

use flatlex::parsing::{Actions, Source, Token, View};

use crate::examples::{load, read};

#[test]
fn one_program_uses_every_nonterminal_and_every_token() {
    let (file, text) = (load("pascal"), read("examples/pascal/constructs.pas"));
    let trees = file.tree_parser(&[("nearest_if", true)]).unwrap();
    let tree = trees.parse(text.as_bytes()).next().unwrap().unwrap();
    let used: BTreeSet<&str> = tree.nodes().iter().map(|node| node.name).collect();
    let tokens = tree.nodes().iter().filter(|node| node.text.is_some()).map(|node| node.name);
    assert_eq!(
        tokens.collect::<BTreeSet<_>>().len(),
        file.top().tables().terminals.lines().count() - 2
    );
    let missing: Vec<_> =
        file.top().tables().nonterminals.lines().skip(1).filter(|n| !used.contains(n)).collect();
    assert_eq!(missing, [""; 0]);
}

#[test]
fn an_else_belongs_to_the_nearest_if() {
    let file = load("pascal");
    let trees = file.tree_parser(&[("nearest_if", true)]).unwrap();
    let tree =
        trees.parse(b"program p; begin if a then if b then c else d end.").next().unwrap().unwrap();
    insta::assert_snapshot!(tree);
}

/// Settles the dangling else, and notes how many `if`s were open each time.
struct NearestIf;

impl<S: Source<User = Vec<usize>>> Actions<S> for NearestIf {
    type Value = ();

    fn holds(
        &mut self,
        _: u16,
        view: &mut View<'_, S::User, S::Value>,
        open: &mut S::User,
    ) -> bool {
        open.push(view.stack().filter(|&name| name == "if_statement").count());
        true
    }
}

#[test]
fn the_condition_is_asked_at_each_else_and_nowhere_else() {
    let file = load("pascal");
    for (path, expected) in [("constructs", vec![1, 2]), ("primes", vec![])] {
        let (text, mut open) = (read(&format!("examples/pascal/{path}.pas")), Vec::new());
        let goal = file.top().parser(file.source(&text).unwrap(), NearestIf).next_goal(&mut open);
        assert!(matches!(goal, Some(Ok(Token { .. }))), "{goal:?}");
        assert_eq!(open, expected);
    }
}

#[test]
fn wrong_programs_are_refused() {
    let file = load("pascal");
    let trees = file.tree_parser(&[("nearest_if", true)]).unwrap();
    let wrong = [
        "begin if a then b; else c end.",
        "begin a := b < c < d end.",
        "begin a[1] end.",
        "begin for i := 1 until 2 do end.",
        "var a: integer; const b = 1; begin end.",
        "type t = array [1..2] integer; begin end.",
        "begin end",
        "begin end. end.",
    ];
    let error = |rest| {
        trees
            .parse(format!("program p; {rest}").as_bytes())
            .next()
            .unwrap()
            .unwrap_err()
            .to_string()
    };
    insta::assert_snapshot!(wrong.map(|rest| format!("{rest}\n    {}\n", error(rest))).concat());
}
