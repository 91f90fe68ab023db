{ Every construct of ISO 7185 Pascal. }
PROGRAM Constructs(input, output);

label 1, 9999;

const
  size = 10;
  lowest = -size;
  offset = +3;
  epsilon = 1.5e-8;
  million = 1E6;
  greeting = 'it''s Pascal';

type
  count = integer;
  colour = (red, green, blue);
  index = 1..size;
  signed = -5..+5;
  below = -size..size;
  warm = red..green;
  letter = 'a'..'z';
  link = ^node;
  other = @node;
  text10 = packed array [index] of char;
  grid = array (.index, colour.) of real;
  palette = set of colour;
  numbers = file of integer;
  nothing = record end;
  node = record
    next, previous: link;
    name: text10;
    case shade: colour of
      red, green: (weight: real);
      blue: (
        case boolean of
          true: (low, high: index;);
          false: ();
      )
  end;

var
  i, j: count;
  x: real;
  head: link;
  cells: grid;
  shades: palette;
  store: numbers;
  done: boolean;

function gcd(a, b: integer): integer; forward;

function answer: integer;
begin
  answer := 42
end;

function gcd;
begin
  if b = 0 then gcd := a else gcd := gcd(b, a mod b)
end;

procedure reset2;
begin
end;

procedure visit(var n: link; procedure each(m: link); procedure last; function f(y: real): real;
                function g: integer);
  procedure inner;
  begin
    x := f(g)
  end;
begin
  inner; each(n); last
end;

procedure show(s: packed array [l..h: integer] of char;
               var m: array [a..b: index; c..d: colour] of array [e..f: index] of real;
               v: array [p..q: index] of real);
begin
  write(s[l], v[p]:8:2)
end;

begin (* the main program *)
  1: i := 0;
  x := -1.0 + 2 * (3 - 4) / 5;
  j := +size div 2 mod 3;
  done := not (i < j) and (i <= j) or (i > j) and (i >= j) or (i <> j);
  shades := [] + [red] + [red..green, blue];
  new(head);
  head^.next := nil;
  head^.name[1] := 'p';
  cells[1, red] := cells[2][green] + head^.weight;
  reset2;
  if done then
    if red in shades then i := 1
    else i := 2;
  case i of
    0, 1: j := answer;
    -2: ;
    size: begin j := gcd(i, 12); goto 9999 end;
  end;
  case done of true: goto 1 end;
  repeat
    i := i + 1;
    j := j - 1
  until i = j;
  while i > 0 do i := i - 1;
  for i := 1 to size do
    for j := size downto 1 do
      store^ := i * j;
  with head^, next^ do weight := 0.5;
  with head^ do;
  writeln(greeting, i:4, x:10:3);
  9999:
end.
