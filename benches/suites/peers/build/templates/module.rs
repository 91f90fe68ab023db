#[allow(clippy::all)]
mod @NAME@ {
    #[derive(logos::Logos, Clone, Copy)]
    #[logos(utf8 = false)]
@SKIPS@
    pub enum Kind {
@VARIANTS@
    }

    unsafe extern "C" {
        fn re2c_@NAME@(text: *const u8) -> u64;
        fn flex_@NAME@(text: *mut u8, size: usize) -> u64;
    }

    pub const GRAMMAR: crate::Grammar = crate::Grammar {
        rules: include_str!("@NAME@.rules"),
        kinds: &@KINDS@,
        logos: |text| crate::run_logos(text, |kind: Kind| kind as usize),
        re2c: re2c_@NAME@,
        flex: flex_@NAME@,
    };
}
