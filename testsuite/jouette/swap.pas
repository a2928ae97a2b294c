program swapping;
var p, q: longint;

procedure swap(var x, y: longint);
var kept: longint;
begin
  kept := x;
  x := y;
  y := kept
end;

begin
  p := 1;
  q := -70000;
  swap(p, q);
  writeln(p, ' ', q)
end.
