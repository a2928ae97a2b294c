{ Sentences made, searched, edited and sorted: concatenation, comparison, copy, pos, delete and insert. }
{$mode objfpc}
program strings;
const
  vocabulary = 400;
  modulus = 1000003;
var
  words: array [1..vocabulary] of string;
  line: string;
  rounds, seed, r, i, replaced, mirrored, check: integer;

function next(bound: integer): integer;
begin
  seed := (seed * 1103 + 12347) mod modulus;
  next := seed mod bound
end;

procedure invent(var w: string);
var i, n: integer;
begin
  w := '';
  n := 2 + next(7);
  for i := 1 to n do w := w + chr(ord('a') + next(5))
end;

procedure sort;
var i, j: integer; w: string;
begin
  for i := 2 to vocabulary do begin
    w := words[i];
    j := i;
    while (j > 1) and (words[j - 1] > w) do begin
      words[j] := words[j - 1];
      j := j - 1
    end;
    words[j] := w
  end
end;

procedure replace(var s: string; const old, fresh: string);
var p: integer;
begin
  p := pos(old, s);
  while p > 0 do begin
    delete(s, p, length(old));
    insert(fresh, s, p);
    replaced := replaced + 1;
    p := pos(old, s)
  end
end;

function reversed(const s: string): string;
var i: integer;
begin
  result := '';
  for i := length(s) downto 1 do result := result + s[i]
end;

procedure split(var s: string);
var p, i: integer; w: string;
begin
  p := pos(' ', s);
  while p > 0 do begin
    w := copy(s, 1, p - 1);
    delete(s, 1, p);
    if w = reversed(w) then mirrored := mirrored + 1;
    for i := 1 to length(w) do check := (check * 31 + ord(upcase(w[i]))) mod modulus;
    p := pos(' ', s)
  end
end;

begin
  read(rounds, seed);
  replaced := 0;
  mirrored := 0;
  check := 0;
  for r := 1 to rounds do begin
    for i := 1 to vocabulary do invent(words[i]);
    sort;
    for i := 1 to vocabulary do begin
      line := '';
      while length(line) < 120 do line := line + words[1 + next(vocabulary)] + ' ';
      replace(line, 'ab', 'xyz');
      split(line)
    end
  end;
  writeln(replaced:12, mirrored:12, check:12)
end.
