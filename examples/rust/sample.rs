/* A comment /* with "another */ inside. */
fn r#match<'a>(größe: &'a str) -> char {
    let _ = (1..2, 1., 1.0e-3_f32, 1.max(2), 0xE+1);
    let _ = [r##"a "# is no end"##, br"\", "\" // nor a comment"];
    'outer: loop { break 'outer if b'\'' >= 39 { 'a' } else { '\u{1F980}' } }
}
