//! Runs lalrpop on the JSON grammar, once for each of its code generators.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=src/json.lalrpop");
    let (grammar, folder) =
        (fs::read_to_string("src/json.lalrpop")?, PathBuf::from(env::var("OUT_DIR")?));
    for generator in ["table_driven", "recursive_ascent"] {
        let text = grammar.replace("grammar;", &format!("#[{generator}] grammar;"));
        fs::write(folder.join(generator).with_extension("lalrpop"), text)?;
    }
    lalrpop::Configuration::new().set_out_dir(&folder).process_dir(&folder)
}
