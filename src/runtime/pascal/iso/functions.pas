// The required arithmetic functions that are not operators.

function Sin(x: Double): Double;
begin
  Result := SineOf(x)
end;

function Cos(x: Double): Double;
begin
  Result := CosineOf(x)
end;

function ArcTan(x: Double): Double;
begin
  Result := AngleOf(x, 1)
end;

function Exp(x: Double): Double;
begin
  Result := ExponentialOfSum(x, 0)
end;

function Ln(x: Double; line: SourceLine): Double;
begin
  Result := Logarithm(x, line)
end;
