program p(output);
var i: integer;
begin i := maxint;
  writeln(i + 1 - 1)
end.
