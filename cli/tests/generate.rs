//! `flatlex gen`. What the generated code does is tested in tests/generated.

use std::fs;
use std::process::Command;

use flatlex::parsing::GrammarFile;
use flatlex::{Rules, generate};
use tempfile::TempDir;

const RULES: &str = "# Déjà vu.\nskip Space = / +/\ntoken Word = /[a-zé]+/\n";

/// A folder with one file in it.
fn folder(name: &str, bytes: impl AsRef<[u8]>) -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join(name), bytes).unwrap();
    folder
}

/// The exit status, standard output and standard error.
fn run(folder: &TempDir, arguments: &[&str]) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_flatlex"));
    let done = command.arg("gen").args(arguments).current_dir(folder.path()).output().unwrap();
    let [output, messages] = [done.stdout, done.stderr].map(|it| String::from_utf8(it).unwrap());
    (done.status.code().unwrap(), output, messages)
}

fn read(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

fn expected() -> String {
    generate::source(&Rules::parse(RULES).unwrap()).unwrap().text
}

#[test]
fn every_form_of_rules_file_gives_the_librarys_source() {
    let marked = format!("\u{FEFF}{RULES}");
    let forms: [Vec<u8>; 6] = [
        RULES.into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.into(),
        RULES.replace('\n', "\r\n").into(),
        RULES.replace('\n', "\r").into(),
        RULES.trim_end().into(),
    ];
    for form in forms {
        let folder = folder("à part.rules", form);
        assert_eq!(run(&folder, &["à part.rules"]), (0, expected(), String::new()));
    }
}

#[test]
#[cfg(unix)]
fn the_output_is_replaced_whole_and_keeps_its_permissions() {
    use std::os::unix::fs::PermissionsExt;

    let folder = folder("a.rules", RULES);
    let target = folder.path().join("a.rs");
    fs::write(&target, "old").unwrap();
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    let old = fs::File::open(&target).unwrap();
    assert_eq!(run(&folder, &["a.rules", "-o", "a.rs"]), (0, String::new(), String::new()));
    assert_eq!(read(&folder, "a.rs"), expected());
    assert_eq!(std::io::read_to_string(old).unwrap(), "old");
    assert_eq!(target.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn bad_rules_leave_the_output_as_it_was() {
    for rules in ["token A = /a*/", "token A = /(/", "token self = /a/"] {
        let folder = folder("a.rules", rules);
        fs::write(folder.path().join("a.rs"), "old").unwrap();
        let (status, _, messages) = run(&folder, &["a.rules", "-o", "a.rs"]);
        assert!(status == 2 && messages.contains("a.rules:1:"), "{messages}");
        assert_eq!(read(&folder, "a.rs"), "old");
    }
}

#[test]
fn the_rules_file_is_never_the_output() {
    let folder = folder("a.rules", RULES);
    let (status, _, messages) = run(&folder, &["a.rules", "-o", "./a.rules"]);
    assert!(status == 2 && messages.contains("would replace a.rules"), "{messages}");
    assert_eq!(read(&folder, "a.rules"), RULES);
}

#[test]
fn warnings_stay_out_of_the_source() {
    let folder = folder("a.rules", "token Word = /[a-z]+/\ntoken If = \"if\"");
    let (status, output, messages) = run(&folder, &["a.rules"]);
    assert!(status == 0 && output.starts_with("// @generated"));
    assert!(messages.starts_with("warning: ") && messages.contains("a.rules:2:"), "{messages}");
}

#[test]
fn a_grammar_file_gives_its_parsers() {
    let grammar = format!("{RULES}level words {{ goal Words = Word+ }}");
    let expected = GrammarFile::parse(&grammar).unwrap().generate().unwrap();
    assert_eq!(run(&folder("a.grammar", grammar), &["a.grammar"]), (0, expected, String::new()));
}
