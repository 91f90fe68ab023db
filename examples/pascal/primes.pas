program Primes(output);
const limit = 100;
var
  sieve: set of 2..limit;
  n, multiple: integer;
begin
  sieve := [2..limit];
  for n := 2 to limit do
    if n in sieve then
    begin
      writeln(n);
      multiple := n * n;
      while multiple <= limit do
      begin
        sieve := sieve - [multiple];
        multiple := multiple + n
      end
    end
end.
