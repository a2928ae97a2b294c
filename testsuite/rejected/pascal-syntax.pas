program Syntax;
var i: integer;
begin
  i := 1
  if i = 1 then writeln(1); else writeln(2);
  while i < 3 i := i + 1
end.
