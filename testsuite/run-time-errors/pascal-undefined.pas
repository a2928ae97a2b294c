program p(output);
var i, j: integer;
begin
  for i := 1 to 3 do j := i;
  writeln(j, i)
end.
