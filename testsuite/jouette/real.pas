program halves;
var n: integer;
begin
  readln(n);
  writeln(n div 2);
  writeln(n / 2)
end.
