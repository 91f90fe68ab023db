//! A scratch folder with a grammar file, and the program run in it.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use tempfile::TempDir;

pub const LINES: &str = r#"# Settings, one on a line. Déjà vu.
skip  Space   = / +/
skip  Comment = /#[^\r\n]*/
token Word    = /[a-z]+/
token Text    = /'[^'\r\n]*'/
token Equals  = "="
token LineEnd = /\r\n|\r|\n/

level settings {
    skip Blank   = LineEnd
    goal Setting = Word "=" value
    rule value   = Word | Text
    error = !LineEnd*
}
"#;

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        folder.write("lines.grammar", LINES);
        folder
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_flatlex"));
        command.args(arguments).current_dir(self.0.path()).env("NO_COLOR", "1");
        command
    }

    /// The exit status, standard output and standard error of the program, given `input`.
    pub fn run(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> (i32, String, String) {
        let mut command = self.command(arguments);
        let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = piped.spawn().unwrap();
        // A program that has no use for its input may have ended already.
        child.stdin.take().unwrap().write_all(input.as_ref()).ok();
        let done = child.wait_with_output().unwrap();
        let [output, messages] =
            [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        (done.status.code().unwrap(), output, messages)
    }
}

pub fn example(name: &str) -> String {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples").join(name).to_str().unwrap().into()
}

/// `text` as people's editors save it.
pub fn forms(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{FEFF}{text}");
    vec![
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.trim_end().into(),
    ]
}
