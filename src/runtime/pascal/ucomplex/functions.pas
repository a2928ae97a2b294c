// Functions of complex numbers, with their principal values.

function Cong(z: Complex): Complex;
begin
  Result := CInit(z.re, -z.im)
end;

function CInv(z: Complex): Complex;
begin
  Result := CInit(1, 0) / z
end;

function CSqr(z: Complex): Complex;
begin
  Result := z * z
end;

function CMod(z: Complex): Double;
begin
  Result := Hypot(z.re, z.im)
end;

function CArg(z: Complex): Double;
begin
  Result := AngleOf(z.im, z.re)
end;

function CSameValue(a, b: Complex): Boolean;
begin
  Result := SameValue(a.re, b.re) and SameValue(a.im, b.im)
end;

function CExp(z: Complex): Complex;
begin
  Result := CInit(Cos(z.im), Sin(z.im)) * Exp(z.re)
end;

function CLn(z: Complex): Complex;
begin
  Result := CInit(Ln(CMod(z), 0), CArg(z))
end;

function CSqrt(z: Complex): Complex;
  var larger: Double;
begin
  larger := SquareRoot((CMod(z) + Abs(z.re)) * 0.5);
  if larger = 0 then Result := z
  else if z.re >= 0 then Result := CInit(larger, z.im / (2 * larger))
  else if z.im >= 0 then Result := CInit(z.im / (2 * larger), larger)
  else Result := CInit(-z.im / (2 * larger), -larger)
end;

function CCos(z: Complex): Complex;
begin
  Result := CInit(Cos(z.re) * Cosh(z.im), -Sin(z.re) * Sinh(z.im))
end;

function CSin(z: Complex): Complex;
begin
  Result := CInit(Sin(z.re) * Cosh(z.im), Cos(z.re) * Sinh(z.im))
end;

function CTg(z: Complex): Complex;
begin
  Result := CSin(z) / CCos(z)
end;

function CCh(z: Complex): Complex;
begin
  Result := CCos(i * z)
end;

function CSh(z: Complex): Complex;
begin
  Result := -i * CSin(i * z)
end;

function CTh(z: Complex): Complex;
begin
  Result := CSh(z) / CCh(z)
end;

function CArg_Ch(z: Complex): Complex;
begin
  Result := CLn(z + CSqrt(z + 1.0) * CSqrt(z - 1.0))
end;

function CArg_Sh(z: Complex): Complex;
begin
  Result := CLn(z + CSqrt(z * z + 1.0))
end;

function CArg_Th(z: Complex): Complex;
begin
  Result := CLn((1.0 + z) / (1.0 - z)) * 0.5
end;

function CArc_Cos(z: Complex): Complex;
begin
  Result := Pi / 2 - CArc_Sin(z)
end;

function CArc_Sin(z: Complex): Complex;
begin
  Result := -i * CArg_Sh(i * z)
end;

function CArc_Tg(z: Complex): Complex;
begin
  Result := -i * CArg_Th(i * z)
end;

function CStr(z: Complex; width: LongInt = Unspecified; decimals: LongInt = Unspecified): ShortString;
  var imaginary: ShortString;
begin
  Str(z.re:width:decimals, Result);
  Str(z.im:width:decimals, imaginary);
  imaginary := TrimLeft(imaginary);
  if z.im > 0 then Result := Result + '+';
  if z.im <> 0 then Result := Result + imaginary + 'i'
end;
