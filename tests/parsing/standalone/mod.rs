//! Generated code in a package of its own, which has only the run half of the toolkit.

use std::fs;
use std::path::Path;
use std::process::Command;

use flatlex::parsing::GrammarFile;

#[test]
#[ignore = "builds a package with cargo"]
fn a_generated_tokenizer_and_parser_need_only_the_parsing_feature() {
    let root = env!("CARGO_MANIFEST_DIR");
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("standalone-parser");
    let manifest = format!(
        "[package]\nname = \"words\"\nedition = \"2021\"\n[workspace]\n[dependencies]\n\
         flatlex = {{ path = {root:?}, default-features = false, features = [\"parsing\"] }}\n"
    );
    let code = GrammarFile::parse(include_str!("words.grammar")).unwrap().generate().unwrap();
    let program = format!("#![deny(warnings)]\n{}", include_str!("program.rs"));
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::copy(Path::new(root).join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    for (name, text) in [("Cargo.toml", manifest), ("src/words.rs", code), ("src/main.rs", program)]
    {
        fs::write(folder.join(name), text).unwrap();
    }
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--offline", "--target-dir", "target"]).current_dir(&folder);
    let done = cargo.output().unwrap();
    let once = "[\"déjà\", \"vu\"]\nat byte 27: no terminal matches this input\n[\"c\"]\n";
    let messages = String::from_utf8_lossy(&done.stderr);
    assert_eq!(String::from_utf8_lossy(&done.stdout), once.repeat(2), "{messages}");
}
