//! Generated code with attributes that go down, up and both ways, in and between levels.

mod lists;

use flatlex::parsing::{Failure, Token};
use lists::NumbersValue;

type Depth = u8;
type Done = Result<(), Failure>;

struct Lists;

impl lists::Actions for Lists {
    fn digit(&mut self, token: &Token<&str>, is_hex: &bool, value: &mut u32) -> Done {
        let radix = if *is_hex { 16 } else { 10 };
        *value = *value * radix + u32::from_str_radix(token.value, radix)?;
        Ok(())
    }

    fn tally(&mut self, _: &Token<&str>, count: &mut usize) -> Done {
        *count += 1;
        Ok(())
    }

    fn hex(&mut self, _: &Token<NumbersValue>, is_hex: &mut bool) -> Done {
        *is_hex = true;
        Ok(())
    }

    fn end_line(
        &mut self,
        _: &Token<NumbersValue>,
        is_hex: &mut bool,
        seen: &mut usize,
        count: &mut usize,
    ) -> Done {
        (*is_hex, *count) = (false, std::mem::take(seen));
        Ok(())
    }

    fn deeper(&mut self, _: &Token<NumbersValue>, depth: &Depth, inner: &mut Depth) -> Done {
        *inner = depth + 1;
        Ok(())
    }

    fn item(
        &mut self,
        token: &Token<NumbersValue>,
        depth: &Depth,
        items: &mut Vec<(Depth, u32)>,
    ) -> Done {
        items.push((*depth, token.value.value));
        Ok(())
    }
}

#[test]
fn attributes_reach_their_places_and_an_error_leaves_none_behind() {
    let mut parser =
        lists::parser(lists::source("[10, [11, [12]], 13]; [[[f]]]; hex [ff, [10]]; [10];"));
    let lines = std::iter::from_fn(|| parser.next_goal(&mut Lists));
    let lines =
        lines.map(|line| line.map(|l| (l.value.count, l.value.items)).map_err(|e| e.to_string()));
    assert_eq!(
        lines.collect::<Vec<_>>(),
        [
            Ok((4, vec![(0, 10), (1, 11), (2, 12), (0, 13)])),
            Err("at byte 25: invalid digit found in string".into()),
            Ok((2, vec![(0, 255), (1, 16)])),
            Ok((1, vec![(0, 10)])),
        ]
    );
}
