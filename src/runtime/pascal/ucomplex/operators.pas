// Complex numbers and their operators.

type Complex = record
  re, im: Double
  end;
type PComplex = ^Complex;

const i: Complex = (re: 0; im: 1);
const _0: Complex = (re: 0; im: 0);

function CInit(re, im: Double): Complex;
begin
  Result.re := re;
  Result.im := im
end;

operator := (x: Double) r: Complex;
begin
  r := CInit(x, 0)
end;

operator = (a, b: Complex) r: Boolean;
begin
  r := (a.re = b.re) and (a.im = b.im)
end;

operator = (a: Complex; b: Double) r: Boolean;
begin
  r := a = CInit(b, 0)
end;

operator = (a: Double; b: Complex) r: Boolean;
begin
  r := b = a
end;

operator + (a, b: Complex) r: Complex;
begin
  r := CInit(a.re + b.re, a.im + b.im)
end;

operator + (a: Complex; b: Double) r: Complex;
begin
  r := CInit(a.re + b, a.im)
end;

operator + (a: Double; b: Complex) r: Complex;
begin
  r := b + a
end;

operator - (a: Complex) r: Complex;
begin
  r := CInit(-a.re, -a.im)
end;

operator - (a, b: Complex) r: Complex;
begin
  r := CInit(a.re - b.re, a.im - b.im)
end;

operator - (a: Complex; b: Double) r: Complex;
begin
  r := CInit(a.re - b, a.im)
end;

operator - (a: Double; b: Complex) r: Complex;
begin
  r := CInit(a - b.re, -b.im)
end;

operator * (a, b: Complex) r: Complex;
begin
  r := CInit(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re)
end;

operator * (a: Complex; b: Double) r: Complex;
begin
  r := CInit(a.re * b, a.im * b)
end;

operator * (a: Double; b: Complex) r: Complex;
begin
  r := b * a
end;

// Both are first divided by the divisor's larger part, which keeps the products in range.
operator / (a, b: Complex) r: Complex;
  var scale: Double;
begin
  scale := Max(Abs(b.re), Abs(b.im));
  b := b / scale;
  r := (a / scale) * Cong(b) / (Sqr(b.re) + Sqr(b.im))
end;

operator / (a: Complex; b: Double) r: Complex;
begin
  r := CInit(a.re / b, a.im / b)
end;

operator / (a: Double; b: Complex) r: Complex;
begin
  r := CInit(a, 0) / b
end;

operator ** (a, b: Complex) r: Complex;
begin
  r := CExp(b * CLn(a))
end;

operator ** (a: Complex; b: Double) r: Complex;
begin
  r := CExp(b * CLn(a))
end;

operator ** (a: Double; b: Complex) r: Complex;
begin
  r := CExp(b * CLn(CInit(a, 0)))
end;
