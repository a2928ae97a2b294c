{ A report written to a scratch file and read back, by numbers and by characters: read, write, eoln and eof. }
program textio(input, output);
const
  modulus = 1000003;
var
  report: text;
  rows, rounds, seed, r, words, check: integer;

function next(bound: integer): integer;
begin
  seed := (seed * 1103 + 12347) mod modulus;
  next := seed mod bound
end;

procedure produce;
var i, k, n: integer;
begin
  rewrite(report);
  for i := 1 to rows do begin
    write(report, i:8);
    write(report, ' ', next(modulus) - 500000:1);
    write(report, ' item ');
    n := 1 + next(20);
    for k := 1 to n do write(report, chr(ord('a') + next(26)));
    writeln(report)
  end
end;

procedure addup;
var row, amount: integer;
begin
  reset(report);
  while not eof(report) do begin
    readln(report, row, amount);
    check := (check * 31 + row + abs(amount)) mod modulus
  end
end;

procedure countwords;
var c: char; inside: boolean;
begin
  reset(report);
  while not eof(report) do begin
    inside := false;
    while not eoln(report) do begin
      read(report, c);
      if (c <> ' ') and not inside then words := words + 1;
      inside := c <> ' '
    end;
    readln(report)
  end
end;

begin
  read(rows, rounds, seed);
  words := 0;
  check := 0;
  for r := 1 to rounds do begin
    produce;
    addup;
    countwords
  end;
  writeln(words:12, check:12)
end.
