{ Calls, deep and many: Ackermann's and Takeuchi's functions, and a flood fill tens of thousands of frames deep. }
program recursion(input, output);
const
  side = 200;
  modulus = 1000003;
var
  open: array [0..side, 0..side] of boolean;
  height, size, rounds, seed, r, deepest, check: integer;

function ackermann(m, n: integer): integer;
begin
  if m = 0 then ackermann := n + 1
  else if n = 0 then ackermann := ackermann(m - 1, 1)
  else ackermann := ackermann(m - 1, ackermann(m, n - 1))
end;

function takeuchi(x, y, z: integer): integer;
begin
  if y >= x then takeuchi := z
  else takeuchi := takeuchi(takeuchi(x - 1, y, z), takeuchi(y - 1, z, x), takeuchi(z - 1, x, y))
end;

procedure scatter;
var x, y: integer;
begin
  for x := 1 to side - 1 do
    for y := 1 to side - 1 do begin
      seed := (seed * 1103 + 12347) mod modulus;
      open[x, y] := seed mod 16 <> 0
    end
end;

procedure flood(x, y, depth: integer);
begin
  if open[x, y] then begin
    open[x, y] := false;
    if depth > deepest then deepest := depth;
    check := (check + depth) mod modulus;
    flood(x + 1, y, depth + 1);
    flood(x, y + 1, depth + 1);
    flood(x - 1, y, depth + 1);
    flood(x, y - 1, depth + 1)
  end
end;

begin
  read(height, size, rounds, seed);
  writeln(ackermann(3, height):12);
  writeln(takeuchi(3 * size, 2 * size, size):12);
  deepest := 0;
  check := 0;
  for r := 1 to rounds do begin
    scatter;
    flood(side div 2, side div 2, 1)
  end;
  writeln(deepest:12, check:12)
end.
