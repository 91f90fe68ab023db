//! The generated file as a part of someone's crate.

use std::fs;
use std::process::Command;

use flatlex::{Rules, generate};

use crate::program::{Program, succeed};

/// Names that Rust, its prelude or the generated code has a use for.
const AWKWARD: &str = r#"
    token type = "a" token fn = "b" token gen = "c" token Option = "d" token Some = "e"
    token None = "f" token Error = "g" token Kind = "h" token name = "i" token u8 = "j"
    token größe = "{" -> push match token EOF = end token error = "?"
    mode match { token Result = /[^}]+/ keywords Result { Ok = "\"{\\" [loop] } token Box = "}" -> pop }
"#;

fn source(rules: &str) -> String {
    generate::source(&Rules::parse(rules).unwrap()).unwrap().text
}

#[test]
fn the_same_rules_give_the_same_bytes() {
    let rules = include_str!("../../examples/sql.rules");
    assert!(source(rules) == source(rules));
}

#[test]
fn awkward_names_work() {
    let mut program = Program::default();
    program.add(AWKWARD);
    program.ask("-", "abcdefghij?!{\"{\\}");
    program.compare();
}

#[test]
fn a_name_that_rust_forbids_is_refused_at_its_place() {
    for name in ["self", "Self", "super", "crate", "_", "a²"] {
        let rules = Rules::parse(&format!("token A = /a+/\nkeywords A {{ {name} = \"a\" }}"));
        let error = generate::source(&rules.unwrap()).unwrap_err().to_string();
        let expected = format!("2:14: Rust does not allow `{name}` as the name of a variant");
        assert!(error.starts_with(&expected), "{error}");
    }
}

#[test]
#[ignore = "needs clippy and rustfmt"]
fn it_is_clean_in_a_crate_with_no_std_and_no_unsafe() {
    let folder = tempfile::tempdir().unwrap();
    let cases = crate::corpus::cases();
    let accepted = cases.iter().filter(|case| case.get("refused").is_none());
    let examples = [
        AWKWARD,
        include_str!("../../examples/c.rules"),
        include_str!("../../examples/sql.rules"),
        "alphabet bytes token All = /(?s:.)+/ mode empty { }",
        r#"token Name = /\w+|\x{FFFD}/ keywords Name { Stray = "\u{FFFD}" } keywords Other {} token Other = "!""#,
    ];
    let mut root =
        String::from("//! A crate.\n#![no_std]\n#![forbid(unsafe_code)]\n#![deny(missing_docs)]\n");
    for (number, rules) in
        accepted.map(|case| case["rules"].as_str().unwrap()).chain(examples).enumerate()
    {
        fs::write(folder.path().join(format!("m{number:03}.rs")), source(rules)).unwrap();
        root += &format!("/// A lexer.\n{}mod m{number:03};\n", ["pub ", ""][number % 2]);
    }
    fs::write(folder.path().join("lib.rs"), root).unwrap();
    for edition in ["--edition=2021", "--edition=2024"] {
        let arguments = [edition, "--crate-type=lib", "--emit=metadata", "-Dwarnings", "lib.rs"];
        succeed(Command::new("clippy-driver").args(arguments), folder.path());
    }
    succeed(Command::new("rustfmt").args(["--edition=2024", "--check", "lib.rs"]), folder.path());
}
