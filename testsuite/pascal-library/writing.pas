{$mode objfpc}
program Writing;
type Colour = (Red, Green, Blue);
const
  Reals: array[1..14] of Double = (0, 1, -2.5, 0.125, 2.675, 0.1, 114990, 0.04999, -0.001, 9.9996e99, 1e22, 1e300, 4.9e-324, 123456789.987654321);
var x: Double; y: Single; s: string; long: AnsiString; i: LongInt; c: Colour;

function Spelled(n: LongInt): string;
begin
  Str(n:3, Result)
end;

begin
  WriteLn(0, ' ', -7:5, 12345:2, ' ', Low(Int64), ' ', High(Int64), ' ', High(QWord));
  WriteLn(True, False:7, True:2, 'x':3, 'abc':5, 'abcdef':3, '':40, '|');
  for c := Red to Blue do Write(c, c:7, '|');
  WriteLn;
  for x in Reals do WriteLn(x, '|', x:9, '|', x:14, '|', x:0:0, '|', x:0:1, '|', x:8:2, '|', x:0:20);
  for i := 1 to 11 do
    if i <> 10 then
    begin
      y := Reals[i];
      WriteLn(y, y:11, ' ', y:0:3)
    end;
  x := 3.14159;
  Str(x:8:3, s);
  WriteStr(long, '[', s, '|', 42:4, '|', Green, ']');
  WriteLn(StdOut, long, Spelled(7))
end.
