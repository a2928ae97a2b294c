{ A sum overflows in the middle of a vector: first in an arm that is not taken, and then in earnest. }
{$mode objfpc}{$R+}{$Q+}
program overflow;
var a, b, c, big: array[1..100] of LongInt; step: array[1..2] of LongInt; i, n, bad, total: LongInt;

procedure Work;
var i: LongInt;
begin
  for i := n downto 1 do c[i] := a[i] - b[i];
  for i := 1 to n do c[i] := c[i] + step[n div 50];
  for i := 1 to n do if big[i] < b[i] then big[i] := big[i] + b[i];
  for i := 1 to n do a[i] := a[i] + b[i]
end;

begin
  ReadLn(n, bad);
  step[1] := 5;
  big[14] := 2147483647;
  for i := 1 to 100 do begin a[i] := i * i; b[i] := 30 - i end;
  repeat
    Work;
    total := 0;
    for i := 1 to 100 do total := (total * 31 + a[i] mod 1000 + c[i] mod 1000 + big[i] mod 1000) mod 1000003;
    WriteLn(total);
    a[bad] := 2147483640
  until False
end.
