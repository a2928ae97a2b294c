program Long;
var n: Integer;
  total: Int64;
begin
  Read(n); total := n; WriteLn(total)
end.
