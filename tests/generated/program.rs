//! Many generated modules in one program, so that one call of the compiler serves them all.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use flatlex::{Kind, Rules, Tokenizer, generate};

/// The options of a request are letters: `k` keeps skipped tokens, `g` switches the group `off` off,
/// `t` checks each token against `Lexer::try_token` (with `k`), `f` checks that against the free
/// function, and `s` answers with the steps taken.
#[derive(Default)]
pub struct Program {
    modules: Vec<(String, Rules, Tokenizer<Kind>)>,
    requests: Vec<(usize, &'static str, Vec<u8>)>,
}

impl Program {
    /// Adds the module for `rules`, and returns its source. The next requests go to it.
    pub fn add(&mut self, rules: &str) -> &mut String {
        let mut limits = flatlex::Limits::DEFAULT;
        limits.mode_depth = 5;
        let rules = Rules::parse_in(rules, Path::new(""), limits).unwrap();
        let (source, tokenizer) = (generate::source(&rules).unwrap(), rules.tokenizer().unwrap());
        self.modules.push((source.text, rules, tokenizer));
        &mut self.modules.last_mut().unwrap().0
    }

    pub fn ask(&mut self, options: &'static str, input: impl Into<Vec<u8>>) {
        self.requests.push((self.modules.len() - 1, options, input.into()));
    }

    /// The answer to each request, from an unoptimized build on a small stack.
    pub fn run(&self) -> Vec<String> {
        let folder = tempfile::tempdir().unwrap();
        let write = |name: &str, bytes: &[u8]| fs::write(folder.path().join(name), bytes).unwrap();
        let (mut main, mut list) = (include_str!("driver.rs.in").to_owned(), String::new());
        for (number, (source, ..)) in self.modules.iter().enumerate() {
            write(&format!("m{number}.rs"), source.as_bytes());
            writeln!(main, "mod m{number};").unwrap();
            write!(list, "drive!(m{number}),").unwrap();
        }
        writeln!(main, "const MODULES: &[fn(&str, &[u8]) -> String] = &[{list}];").unwrap();
        write("main.rs", main.as_bytes());
        let request = |(module, options, input): &(usize, &str, Vec<u8>)| {
            [format!("{module} {options} {}\n", input.len()).as_bytes(), input].concat()
        };
        write("requests", &self.requests.iter().map(request).collect::<Vec<_>>().concat());

        succeed(
            Command::new("rustc").args(["--edition=2024", "-Dwarnings", "main.rs"]),
            folder.path(),
        );
        let output = succeed(&mut Command::new(folder.path().join("main")), folder.path());
        assert_eq!(output.lines().count(), self.requests.len());
        output.lines().map(String::from).collect()
    }

    /// Runs the requests, and checks that the table engines give the same answers.
    pub fn compare(&self) {
        for (answer, (module, options, input)) in self.run().iter().zip(&self.requests) {
            let (_, rules, tokenizer) = &self.modules[*module];
            let expected = by_tables(rules, tokenizer, options, input);
            let mut pairs = answer.split(", ").zip(expected.split(", "));
            let shown = input[..input.len().min(2000)].escape_ascii();
            let difference = pairs.find(|(found, expected)| found != expected);
            assert_eq!(difference, None, "module {module} with `{options}` on {shown}");
        }
    }
}

/// Runs `command` in `folder`, and returns its output.
pub fn succeed(command: &mut Command, folder: &Path) -> String {
    let output = command.current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn by_tables(rules: &Rules, tokenizer: &Tokenizer<Kind>, options: &str, input: &[u8]) -> String {
    let (mut lexer, mut line) = (tokenizer.lex_bytes(input), String::new());
    if options.contains('k') {
        lexer = lexer.keep_skipped();
    }
    lexer.set_keyword_group("off", !options.contains('g'));
    while let Some(item) = lexer.next_located() {
        match item {
            Ok((token, at)) => write!(line, "{} {:?} {at}, ", rules.name(token.kind), token.span),
            Err(error) => write!(line, "! {:?} {}, ", error.span, error.position),
        }
        .unwrap();
    }
    let fault = lexer.encoding_fault().map(|fault| (fault.position.line, fault.position.column));
    format!("{line}{fault:?}")
}
