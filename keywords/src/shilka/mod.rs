//! Keyword descriptions in the format of Vladimir Makarov's SHILKA, and their translation into C,
//! C++ and Rust.
//!
//! ```
//! use flatlex_keywords::shilka::{Description, Options, Translation};
//!
//! let description = Description::parse("%%\nif 500\nelse\n\"else if\" = elif\n")?;
//! let translation = Translation::new(&description, Options::default())?;
//! let files = translation.files("words.shilka", "words");
//! assert_eq!(files[0].name, "words.c");
//! assert!(files[0].text.contains("#define KR_elif 3"));
//! # Ok::<(), flatlex_keywords::shilka::Diagnostic>(())
//! ```

mod block;
mod c;
mod description;
mod diagnostic;
mod figures;
mod options;
mod parser;
mod rust;
mod scanner;
mod table;
mod translation;
mod writer;

pub use description::{Definition, Description};
pub use diagnostic::Diagnostic;
pub use options::{Codes, Language, Options, Prefix, PrefixError, Statistics};
pub use translation::{File, Translation};
