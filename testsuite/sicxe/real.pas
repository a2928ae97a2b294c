program Halves;
var n: Integer;
begin
  Read(n);
  WriteLn(n / 2)
end.
