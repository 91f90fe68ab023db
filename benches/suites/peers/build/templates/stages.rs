/// The kind of an identifier or keyword.
fn keyword(text: &[u8]) -> Kind {
    match text {
@KEYWORDS@
        _ => Kind::Ident,
    }
}

/// The kind and length of the longest operator at the start of `rest`.
fn operator(rest: &[u8]) -> Option<(Kind, usize)> {
    match rest {
@OPERATORS@
        _ => None,
    }
}
