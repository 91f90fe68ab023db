//! Generated code with attributes that go down, up and both ways, in and between levels.

mod lists;

use flatlex::parsing::{Failure, Token, Tokens};
use lists::{NumbersValue, terminals};

type Depth = u8;
type Done = Result<(), Failure>;

struct Lists;

impl lists::Actions for Lists {
    fn digit(&mut self, token: &Token<char>, is_hex: &bool, value: &mut u32) -> Done {
        let radix = if *is_hex { 16 } else { 10 };
        *value = *value * radix + token.value.to_digit(radix).ok_or("not a decimal digit")?;
        Ok(())
    }

    fn tally(&mut self, _: &Token<char>, count: &mut usize) -> Done {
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
    let text = "[10 [11 [12]] 13]; [[[f]]]; x [ff [10]]; [10];";
    let tokens = text.char_indices().map(|(at, value)| {
        let kind = match value {
            'x' => terminals::Hex,
            '[' => terminals::Open,
            ']' => terminals::Close,
            ' ' => terminals::Gap,
            ';' => terminals::Stop,
            _ => terminals::Digit,
        };
        Ok(Token { kind, span: at..at + 1, value })
    });
    let mut parser = lists::parser(Tokens::new(tokens));
    let lines = std::iter::from_fn(|| parser.next_goal(&mut Lists));
    let lines =
        lines.map(|line| line.map(|l| (l.value.count, l.value.items)).map_err(|e| e.to_string()));
    assert_eq!(
        lines.collect::<Vec<_>>(),
        [
            Ok((4, vec![(0, 10), (1, 11), (2, 12), (0, 13)])),
            Err("at byte 22: not a decimal digit".into()),
            Ok((2, vec![(0, 255), (1, 16)])),
            Ok((1, vec![(0, 10)])),
        ]
    );
}
