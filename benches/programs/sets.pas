{ Liveness and colouring over random flow graphs: union, difference, intersection, comparison and membership. }
program sets(input, output);
const
  blocks = 200;
  top = 255;
  modulus = 1000003;
type
  variables = set of 0..top;
var
  reads, writes, livein, liveout: array [1..blocks] of variables;
  jump: array [1..blocks] of integer;
  clashes, coloured: array [0..top] of variables;
  rounds, seed, r, sweeps, colours, check: integer;

function next(bound: integer): integer;
begin
  seed := (seed * 1103 + 12347) mod modulus;
  next := seed mod bound
end;

procedure invent;
var b, k: integer;
begin
  for b := 1 to blocks do begin
    reads[b] := [next(top + 1)];
    writes[b] := [];
    for k := 1 to 40 do writes[b] := writes[b] + [next(top + 1)];
    livein[b] := [];
    jump[b] := 1 + next(blocks)
  end
end;

procedure solve;
var b: integer; changed: boolean; s: variables;
begin
  repeat
    changed := false;
    for b := 1 to blocks do begin
      liveout[b] := livein[jump[b]] + livein[b mod blocks + 1];
      s := reads[b] + (liveout[b] - writes[b]);
      if s <> livein[b] then begin
        livein[b] := s;
        changed := true
      end
    end;
    sweeps := sweeps + 1
  until not changed
end;

procedure colour;
var b, v, c: integer;
begin
  for v := 0 to top do begin
    clashes[v] := [];
    coloured[v] := [];
    for b := 1 to blocks do
      if v in writes[b] then clashes[v] := clashes[v] + liveout[b]
  end;
  for v := 0 to top do begin
    c := 0;
    while clashes[v] * coloured[c] <> [] do c := c + 1;
    coloured[c] := coloured[c] + [v];
    if c > colours then colours := c;
    if reads[v mod blocks + 1] <= clashes[v] then c := c + 1;
    check := (check * 31 + c) mod modulus
  end
end;

begin
  read(rounds, seed);
  sweeps := 0;
  colours := 0;
  check := 0;
  for r := 1 to rounds do begin
    invent;
    solve;
    colour
  end;
  writeln(sweeps:12, colours:12, check:12)
end.
