program pictures;
uses sysutils;
begin
  writeln(IntToStr(7));
  writeln(Format('%d', [7]))
end.
