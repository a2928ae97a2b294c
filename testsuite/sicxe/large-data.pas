program Large;
var i: LongInt;
  table: array[1..300000] of LongInt;
begin
  Read(i); table[i] := 1; WriteLn(table[i + 1])
end.
