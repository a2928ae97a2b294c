program Types;
var count: integer; x: real; name: string;
procedure Swap(var a, b: integer); begin end;
begin
  count := x / 2;
  if count > 0 and count < 9 then writeln(nmae);
  Swap(count, 3);
  for count := 1 to 3 do count := 2;
  clrscr
end.
