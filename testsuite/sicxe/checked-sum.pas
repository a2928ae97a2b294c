{$Q+}{$R+}
program Sums;
var n: LongInt;
begin
  n := -8388606;
  repeat WriteLn(n); n := n - 1 until False
end.
