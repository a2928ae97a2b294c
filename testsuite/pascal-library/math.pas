{$mode objfpc}
program Mathematics;
uses Math;
const Data: array[1..5] of Double = (2, 4, 4, 5, 10); Counts: array[1..3] of LongInt = (7, -2, 4);
var x, y: Double; q, r: LongInt; big: Int64;

procedure Show(const values: array of Double);
var v: Double;
begin
  for v in values do Write(v:0:10, ' ');
  WriteLn
end;

begin
  x := -2.5; y := 0.3; q := 3; big := 5000000000;
  WriteLn(Min(q, 4), Max(q, big), Min(x, y):5:1, Floor(x), Ceil(x), Floor64(big / 3), Ceil64(y), Sign(x), Sign(q), IfThen(q > 1, 5, 6), CompareValue(x, y));
  WriteLn(InRange(q, 1, 3), InRange(y, 1, 3), EnsureRange(q, 5, 9), SameValue(y, 0.1 + 0.2), IsZero(y), IsNan(NaN), IsInfinite(NegInfinity), IsInfinite(MaxDouble));
  DivMod(-17, 5, q, r); WriteLn(q, r, ' ', 2 ** 10, ' ', Infinity:5:1);
  Show([Int(x), Frac(x), Pi, RoundTo(x, 0), RoundTo(1234.567, -2), SimpleRoundTo(x, 0), FMod(x, 2)]);
  Show([Power(x, 3), Power(2, y), IntPower(x, -2), y ** 2.5, Log2(8), LogN(3, 81), LnXP1(y), Hypot(3, x), Ldexp(y, 4)]);
  Show([Cot(y), Cotan(y), Sec(y), Secant(y), Csc(y), Cosecant(y), ArcSin(y), ArcCos(-y), ArcCos(-1)]);
  Show([Sinh(y), Sinh(x), Cosh(x), Tanh(y), ArcSinh(x), ArcCosh(-x), ArcTanh(y), ArSinh(y), ArCosh(2), ArTanh(-y)]);
  Show([DegToRad(30), RadToDeg(y), GradToRad(50), RadToGrad(y), CycleToRad(y), RadToCycle(y)]);
  Show([Sum(Data), SumInt(Counts), SumOfSquares(Data), Norm(Data), Mean(Data), Variance(Data), PopnVariance(Data), TotalVariance(Data)]);
  Show([StdDev(Data), PopnStdDev(Data), MinValue(Data), MaxValue(Data), MinIntValue(Counts), MaxIntValue(Counts)]);
  Show([RandomRange(10, 20), RandG(5, 2), RandomFrom(Data)])
end.
