program Conformant(output);
var
  grid: array [1..2, -1..1] of integer;
  row: array [5..8] of integer;
  i, j: integer;

function Sum(v: array [low..high: integer] of integer): integer;
  var i: integer;
begin
  for i := low + 1 to high do v[i] := v[i] + v[i - 1];
  Sum := v[high]
end;

procedure Show(var m: array [a..b: integer; c..d: integer] of integer);
  procedure Line(var v: array [e..f: integer] of integer);
    var j: integer;
  begin
    for j := e to f do write(v[j]:3);
    writeln(' of ', b - a + 1:1)
  end;
  var i: integer;
begin
  for i := a to b do Line(m[i]);
  m[a] := m[b]
end;

procedure Say(s: packed array [one..last: integer] of char);
begin writeln(last:1, s[last]) end;

begin
  for i := 5 to 8 do row[i] := i;
  writeln(Sum(row):1, ' ', row[8]:1);
  for i := 1 to 2 do for j := -1 to 1 do grid[i, j] := 10 * i + j;
  Show(grid);
  writeln(Sum(grid[1]):1);
  Say('hello')
end.
