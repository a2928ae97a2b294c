// Hyperbolic functions.

function Sinh(x: Double): Double;
  var tail: Double;
  var i: LongInt;
begin
  if Abs(x) > 700 then Exit(WithSignOf(Cosh(x), x));
  if Abs(x) >= 1 then Exit((Exp(x) - Exp(-x)) * 0.5);
  // Near zero that difference would cancel, so the series is used.
  tail := 0;
  for i := 10 downto 1 do tail := (1 + tail) * x * x / (2 * i * (2 * i + 1));
  Result := x + x * tail
end;

function Cosh(x: Double): Double;
begin
  if Abs(x) > 700 then Result := Exp(Abs(x) * 0.5) * 0.5 * Exp(Abs(x) * 0.5) else Result := (Exp(x) + Exp(-x)) * 0.5
end;

function Tanh(x: Double): Double;
begin
  if Abs(x) > 20 then Result := WithSignOf(1, x) else Result := Sinh(x) / Cosh(x)
end;

function ArcSinh(x: Double): Double;
begin
  if Abs(x) > 1.0e10 then Result := Ln(Abs(x), 0) + Ln(2, 0)
  else Result := LnXP1(Abs(x) + x * x / (1 + Hypot(1, x)), 0);
  Result := WithSignOf(Result, x)
end;

function ArcCosh(x: Double; line: SourceLine): Double;
begin
  if x < 1 then Fail('a hyperbolic cosine is less than one', line);
  if x > 1.0e10 then Result := ArcSinh(x) else Result := LnXP1((x - 1) + SquareRoot((x - 1) * (x + 1)), line)
end;

function ArcTanh(x: Double; line: SourceLine): Double;
begin
  if Abs(x) >= 1 then Fail('a hyperbolic tangent is not between -1 and 1', line);
  Result := WithSignOf(0.5 * LnXP1(2 * Abs(x) / (1 - Abs(x)), line), x)
end;

function ArSinh(x: Double): Double;
begin
  Result := ArcSinh(x)
end;

function ArCosh(x: Double; line: SourceLine): Double;
begin
  Result := ArcCosh(x, line)
end;

function ArTanh(x: Double; line: SourceLine): Double;
begin
  Result := ArcTanh(x, line)
end;
