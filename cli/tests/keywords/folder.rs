//! A scratch folder to run the program in.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_flatlex");

pub struct Folder(pub TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    pub fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    pub fn names(&self) -> String {
        let name =
            |entry: Result<fs::DirEntry, _>| entry.unwrap().file_name().into_string().unwrap();
        let mut names: Vec<_> = fs::read_dir(&self.0).unwrap().map(name).collect();
        names.sort();
        names.join(" ")
    }

    /// Runs the program, checks its status, and gives its output and its messages. A `+` at the
    /// start of a word joins it to the one before, with a space.
    pub fn run(&self, status: i32, arguments: &str) -> (String, String) {
        let joined = arguments.replace(" +", "\0");
        let words = joined.split(' ').map(|word| word.replace('\0', " "));
        let output = Command::new(PROGRAM).args(words).current_dir(&self.0).output().unwrap();
        let [out, messages] =
            [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        assert_eq!(output.status.code(), Some(status), "{arguments}\n{messages}");
        (out, messages)
    }
}

/// The ways in which people save text, each with the options that it needs.
pub fn saved_forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{FEFF}{text}");
    vec![
        ("", text.into()),
        ("", marked.clone().into()),
        ("", text.replace('\n', "\r\n").into()),
        ("", text.replace('\n', "\r").into()),
        ("", text.trim_end().into()),
        ("", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("--encoding latin1 ", text.chars().map(|c| c as u8).collect()),
        ("", text.chars().map(|c| c as u8).collect()),
    ]
}
