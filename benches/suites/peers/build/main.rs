//! Translates each rules file for logos, re2c and flex, and compiles the last two.

mod emit;
mod pattern;
mod rules;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

fn main() -> Result<()> {
    let sql = read("../../../examples/sql.rules")?;
    let grammars = [
        ("c", read("../../../examples/c.rules")?),
        ("json", read("../../../examples/json.rules")?),
        ("python", read("../../grammars/python.rules")?),
        ("rust", read("../../grammars/rust.rules")?),
        ("sql_literals", keywords_as_rules(&sql).context("sql.rules has changed its shape")?),
        ("sql", sql),
        ("words", read("../../grammars/words.rules")?),
    ];

    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut modules = String::new();
    // In a release build this compiles with -O3.
    let mut c = cc::Build::new();
    c.include("build/templates").flag("-fvisibility=hidden").warnings(false).debug(false);
    println!("cargo::rerun-if-changed=build/templates/checksum.h");
    for (name, text) in grammars {
        let grammar = rules::parse(&text).with_context(|| format!("in {name}.rules"))?;
        fs::write(out.join(format!("{name}.rules")), text)?;
        modules += &emit::module(name, &grammar)?;
        let source = |extension| out.join(name).with_extension(extension);
        c.file(generate("re2c", "-b", &source("re"), &emit::re2c(name, &grammar)?)?);
        c.file(generate("flex", "-Cf", &source("l"), &emit::flex(name, &grammar)?)?);
        if name == "rust" {
            fs::write(out.join("rustc_stages.rs"), emit::rustc_stages(&grammar)?)?;
        }
    }
    fs::write(out.join("grammars.rs"), modules)?;
    Ok(c.try_compile("peers")?)
}

fn read(path: &str) -> Result<String> {
    println!("cargo::rerun-if-changed={path}");
    fs::read_to_string(path).with_context(|| format!("cannot read {path}"))
}

/// Rewrites rules that end with `Ident` and its keywords so that each keyword is a pattern, which
/// takes several hundred states.
fn keywords_as_rules(rules: &str) -> Option<String> {
    let (head, rest) = rules.split_once("token Ident ")?;
    let (ident, rest) = rest.split_once("keywords Ident ignore-case {")?;
    let keywords: String = (rest.split_once('}')?.0.lines())
        .filter_map(|line| line.split_once('='))
        .map(|(name, text)| format!("token {} = ignore-case {}\n", name.trim(), text.trim()))
        .collect();
    Some(format!("{head}{keywords}token Ident {ident}"))
}

/// Saves `source` at `path`, runs a generator on it, and returns the path of the C file.
fn generate(program: &str, flag: &str, path: &Path, source: &str) -> Result<PathBuf> {
    let output = path.with_extension(format!("{program}.c"));
    fs::write(path, source)?;
    let status = (Command::new(program).arg(flag).arg("-o").args([&output, path]).status())
        .with_context(|| format!("cannot run {program}; on Debian: apt-get install {program}"))?;
    ensure!(status.success(), "{program} refused {}", path.display());
    Ok(output)
}
