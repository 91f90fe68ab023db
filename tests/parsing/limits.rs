//! Large and deep grammars and inputs, on a small stack.

use flatlex::Limits;
use flatlex::parsing::{Cause, Grammar, GrammarFile, Level, Part};

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

fn file(level: &str, limits: Limits) -> Result<GrammarFile, String> {
    let text = format!("token A = \"a\"\ntoken B = \"b\"\nlevel l {{\n{level}\n}}");
    GrammarFile::parse_in(&text, "".as_ref(), limits).map_err(|error| error.to_string())
}

#[test]
fn a_deep_tree_is_built_printed_and_dropped_and_a_deeper_one_meets_the_limit() {
    on_a_small_stack(|| {
        let mut limits = Limits::DEFAULT;
        limits.parse_depth = 50_000;
        let file = file("goal G = x eof\nrule x = A x? B", limits).unwrap();
        let trees = file.tree_parser(&[]).unwrap();
        let nested = |depth| "a".repeat(depth) + &"b".repeat(depth);
        let printed = trees.parse(nested(50_000).as_bytes()).next().unwrap().unwrap().to_string();
        assert!(printed.contains("[50001] A \"a\"") && printed.len() < 150 * 150_000);
        let error = trees.parse(nested(50_001).as_bytes()).next().unwrap().unwrap_err();
        assert!(matches!(error.cause(), Cause::TooDeep { limit: 50_000 }), "{error}");
    });
}

#[test]
fn many_null_goals_in_a_row() {
    on_a_small_stack(|| {
        let file = file("skip Gap = A\ngoal G = B", Limits::DEFAULT).unwrap();
        let text = "a".repeat(1_000_000) + "b";
        let goal = file.top().parser(file.source(&text).unwrap(), ()).next_goal(&mut ());
        assert_eq!(goal.unwrap().unwrap().span, 1_000_000..1_000_001);
    });
}

#[test]
fn deep_right_parts_and_long_chains_of_rules() {
    on_a_small_stack(|| {
        let nested =
            |depth| format!("goal G = {}A{}", "(A ".repeat(depth), ")?".repeat(depth) + " B");
        file(&nested(250), Limits::DEFAULT).unwrap();
        assert!(
            file(&nested(100_000), Limits::DEFAULT).unwrap_err().contains("`nesting` limit of 250")
        );

        let chain: String = (0..3000).map(|n| format!("rule x{n} = x{} B\n", n + 1)).collect();
        let long = file(&format!("goal G = x0\n{chain}rule x3000 = A"), Limits::DEFAULT).unwrap();
        let text = format!("a{}", "b".repeat(3000));
        assert!(long.tree_parser(&[]).unwrap().parse(text.as_bytes()).next().unwrap().is_ok());
        let cycle = file(&format!("goal G = x0\n{chain}rule x3000 = x0 | A"), Limits::DEFAULT);
        assert!(cycle.unwrap_err().contains("left recursion: x0 -> x1 -> x2"));

        let part = (0..5000).fold(Part::name("a"), |part, _| part + "a");
        Grammar::new(["a"]).level(Level::new("l").goal("G", part)).build().unwrap();
    });
}

#[test]
fn the_most_levels_that_the_limit_allows() {
    on_a_small_stack(|| {
        let levels = |count| {
            (1..count).fold("goal A = A".to_owned(), |all, n| {
                format!("{all}\n}}\nlevel l{n} {{ goal A = A")
            })
        };
        let most = file(&levels(Limits::DEFAULT.nesting), Limits::DEFAULT).unwrap();
        assert_eq!(most.tree_parser(&[]).unwrap().parse(b"aba").filter(Result::is_ok).count(), 2);
        assert!(
            file(&levels(Limits::DEFAULT.nesting + 1), Limits::DEFAULT)
                .unwrap_err()
                .contains("`nesting` limit")
        );
    });
}

#[test]
fn runaway_grammars_are_refused_with_their_limit() {
    let mut limits = Limits::DEFAULT;
    (limits.states, limits.description_bytes) = (3000, 5000);
    let doubling: String = (0..60).map(|n| format!("rule x{n} = x{0} x{0}\n", n + 1)).collect();
    for (level, message) in [
        (
            "goal G = x\nrule x = (A | B)* A (A | B){30}",
            "the automaton of `x` exceeds the `states` limit of 3000",
        ),
        ("goal G = ((A{1000}){1000}){1000}", "`G` exceeds the `states` limit of 3000"),
        ("goal G = A{10001}", "the `repetition` limit"),
        (&format!("goal G = {}", "A ".repeat(3000)), "the `description-bytes` limit"),
        (&format!("goal G = A x0\n{doubling}rule x60 = empty"), "steps without reading"),
    ] {
        let error = file(level, limits).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
    // Copying these rules into their callers would take 2^60 states, so they keep their stack.
    let large = file(&format!("goal G = x0\n{doubling}rule x60 = A"), limits).unwrap();
    assert!(large.top().tables().uses_stack());
    let conflict =
        file(&format!("goal G = x0 (A | x60)\n{doubling}rule x60 = A"), limits).unwrap_err();
    assert!(conflict.contains("leads there: ... \"a\" \"a\""), "{conflict}");
}

#[test]
fn five_thousand_transitions_get_a_minimal_table() {
    let mut random = fastrand::Rng::with_seed(5);
    let terminals: Vec<String> = (0..200).map(|n| format!("t{n}")).collect();
    let mut level = Level::new("l").goal("G", "x0").rule("x700", Part::epsilon());
    for n in 0..700 {
        let mut choices = random.choose_multiple(&terminals, 2 + n % 5).into_iter().map(Part::name);
        let first = choices.next().unwrap();
        let part =
            choices.fold(first, |all, next| all | (next + terminals[random.usize(..200)].as_str()));
        level = level.rule(&format!("x{n}"), part + format!("x{}", n + 1).as_str() + "t0");
    }
    let levels = Grammar::new(terminals).level(level).build().unwrap();
    let tables = levels[0].tables();
    assert!(tables.transitions() >= 5000, "{}", levels[0]);
    assert_eq!(tables.transitions(), tables.slots.len());
}
