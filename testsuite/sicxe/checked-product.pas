program Factorials(output);
var f, i: integer;
begin
  f := 1;
  for i := 1 to 12 do
  begin
    f := f * i;
    writeln(f:1)
  end
end.
