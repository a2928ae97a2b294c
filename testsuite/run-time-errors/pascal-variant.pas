program p(output);
var r: record case tag: boolean of true: (i: integer); false: (c: char) end;
begin
  r.tag := true; r.i := 65;
  writeln(r.c)
end.
