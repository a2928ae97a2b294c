// Circular functions, and units of angle.

function Tan(x: Double): Double;
begin
  Result := TangentOf(x)
end;

function Cot(x: Double): Double;
begin
  Result := 1 / Tan(x)
end;

function Cotan(x: Double): Double;
begin
  Result := Cot(x)
end;

function Sec(x: Double): Double;
begin
  Result := 1 / Cos(x)
end;

function Secant(x: Double): Double;
begin
  Result := Sec(x)
end;

function Csc(x: Double): Double;
begin
  Result := 1 / Sin(x)
end;

function Cosecant(x: Double): Double;
begin
  Result := Csc(x)
end;

procedure SinCos(x: Double; var sine, cosine: Double);
begin
  sine := Sin(x);
  cosine := Cos(x)
end;

function ArcTan2(y, x: Double): Double;
begin
  Result := AngleOf(y, x)
end;

function ArcSin(x: Double; line: SourceLine): Double;
begin
  Result := AngleOf(x, OtherLeg(x, line))
end;

function ArcCos(x: Double; line: SourceLine): Double;
begin
  Result := AngleOf(OtherLeg(x, line), x)
end;

function DegToRad(x: Double): Double;
begin
  Result := InRadians(x, 360)
end;

function RadToDeg(x: Double): Double;
begin
  Result := FromRadians(x, 360)
end;

function GradToRad(x: Double): Double;
begin
  Result := InRadians(x, 400)
end;

function RadToGrad(x: Double): Double;
begin
  Result := FromRadians(x, 400)
end;

function CycleToRad(x: Double): Double;
begin
  Result := InRadians(x, 1)
end;

function RadToCycle(x: Double): Double;
begin
  Result := FromRadians(x, 1)
end;

function DegToGrad(x: Double): Double;
begin
  Result := x * 10 / 9
end;

function GradToDeg(x: Double): Double;
begin
  Result := x * 9 / 10
end;
