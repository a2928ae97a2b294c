{$mode objfpc}
program Functions;
uses Math;
const Arguments: array[1..12] of Double = (1e-9, 0.1, 0.5, 0.99, 1.5, 3.141592653589793, 10, 123.456, 700, 1e6, 1e22, 1e300);
var x: Double;

procedure Show(y: Double);
begin
  Write(HexStr(PInt64(@y)^, 16), ' ')
end;

begin
  for x in Arguments do
  begin
    Show(Sin(x)); Show(Cos(-x)); Show(Tan(-x)); Show(ArcTan(x)); Show(ArcTan2(-3, -x));
    Show(Ln(x)); Show(Log10(x)); Show(Exp(-x)); Show(Power(x, 0.75));
    WriteLn
  end
end.
