//! Characters and validity of UTF-8, with the replacement rule of `String::from_utf8_lossy`.

use core::ops::Range;

/// The byte-order mark.
pub(crate) const MARK: &[u8] = b"\xEF\xBB\xBF";

/// How much is validated at a time: enough to amortize the call, little enough to stay cached.
const CHUNK: usize = 1 << 16;

/// The first character of `bytes` and its length, or `None` if more bytes could still change it.
pub(crate) fn first_char(bytes: &[u8]) -> Option<(char, usize)> {
    let head = &bytes[..bytes.len().min(4)];
    if let Some(c) = head.utf8_chunks().next()?.valid().chars().next() {
        return Some((c, c.len_utf8()));
    }
    Some((char::REPLACEMENT_CHARACTER, str::from_utf8(head).err()?.error_len()?))
}

/// The start of the character that `index` lies in.
pub(crate) fn char_start(bytes: &[u8], index: usize) -> usize {
    let is_lead = |&i: &usize| bytes[i] & 0xC0 != 0x80;
    match (index.saturating_sub(3)..index).rev().find(is_lead) {
        Some(lead) if bytes[lead] >= 0xC0 => match first_char(&bytes[lead..]) {
            Some((_, length)) if lead + length <= index => index,
            _ => lead,
        },
        _ => index,
    }
}

pub(crate) fn count_chars(bytes: &[u8]) -> usize {
    if bytes.is_ascii() {
        return bytes.len();
    }
    if let Ok(text) = simdutf8::basic::from_utf8(bytes) {
        return text.chars().count();
    }
    bytes.utf8_chunks().map(|c| c.valid().chars().count() + c.invalid().len().min(1)).sum()
}

/// Names the byte order if `bytes`, the start of a file, are marked as UTF-16 or read as mostly
/// ASCII in it.
pub(crate) fn looks_like_utf16(bytes: &[u8]) -> Option<&'static str> {
    let (units, _) = bytes[..bytes.len().min(256)].as_chunks::<2>();
    let narrow = |low: usize| units.iter().filter(|u| u[low] != 0 && u[1 - low] == 0).count();
    let convincing = |low: usize| {
        let hits = narrow(low);
        hits >= 4 && hits * 2 > units.len() && narrow(1 - low) * 8 < hits
    };
    match bytes {
        [0xFF, 0xFE, ..] => Some("UTF-16LE"),
        [0xFE, 0xFF, ..] => Some("UTF-16BE"),
        _ if convincing(0) => Some("UTF-16LE"),
        _ if convincing(1) => Some("UTF-16BE"),
        _ => None,
    }
}

/// What is known about the validity of the input. All offsets count from its start.
#[derive(Clone, Debug)]
pub(crate) struct Validity {
    /// A stretch of whole, valid characters. It starts at 0 until `first_invalid` is found.
    run: Range<usize>,
    pub(crate) first_invalid: Option<usize>,
}

impl Validity {
    #[inline]
    pub(crate) fn known_up_to(end: usize) -> Self {
        Validity { run: 0..end, first_invalid: None }
    }

    /// Where the valid text that starts at `from` ends. It may be cut short, but not before
    /// `wanted`. `window` starts at `base`, and `ended` says that nothing follows it.
    #[inline]
    pub(crate) fn end(
        &mut self,
        window: &[u8],
        base: usize,
        ended: bool,
        wanted: Range<usize>,
    ) -> usize {
        if self.run.start > wanted.start || self.run.end < wanted.end.min(base + window.len()) {
            self.extend(window, base, ended, &wanted);
        }
        self.run.end.max(wanted.start)
    }

    fn extend(&mut self, window: &[u8], base: usize, ended: bool, wanted: &Range<usize>) {
        loop {
            if self.first_invalid.is_some()
                && !(self.run.start..=self.run.end).contains(&wanted.start)
            {
                self.run = wanted.start..wanted.start;
            }
            let rest = &window[self.run.end - base..];
            let chunk = &rest[..rest.len().min(CHUNK)];
            let last = chunk.len() == rest.len();
            let (valid, invalid) = match simdutf8::compat::from_utf8(chunk) {
                Ok(_) => (chunk.len(), false),
                Err(e) => (e.valid_up_to(), e.error_len().is_some() || (last && ended)),
            };
            self.run.end += valid;
            if invalid {
                self.first_invalid.get_or_insert(self.run.end);
                if self.run.end < wanted.start {
                    continue;
                }
            }
            if invalid || last || self.run.end >= wanted.end {
                return;
            }
        }
    }

    /// Settles whether `first_invalid` lies before `offset`.
    pub(crate) fn check_up_to(&mut self, window: &[u8], base: usize, ended: bool, offset: usize) {
        if self.first_invalid.is_none() {
            self.end(window, base, ended, self.run.end..offset);
        }
    }
}
