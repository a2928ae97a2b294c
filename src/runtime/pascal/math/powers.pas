// Powers and logarithms.

function Power(base, exponent: Double; line: SourceLine): Double;
begin
  Result := RealPower(base, exponent, line)
end;

function IntPower(base: Double; exponent: LongInt; line: SourceLine): Double;
begin
  Result := RealPower(base, exponent, line)
end;

function LogN(base, x: Double; line: SourceLine): Double;
begin
  if base = 1 then Fail('division by zero', line);
  if not HasLogarithm(base, line) or not HasLogarithm(x, line) then Exit(Ln(x, line) / Ln(base, line));
  Result := LogarithmInBase(base, x)
end;

function Log10(x: Double; line: SourceLine): Double;
begin
  Result := LogN(10, x, line)
end;

function Log2(x: Double; line: SourceLine): Double;
begin
  Result := LogN(2, x, line)
end;

// ln (1 + x), accurate for a small x.
function LnXP1(x: Double; line: SourceLine): Double;
  var sum, restOfSum, rest: Double;
begin
  sum := ExactSum(1, x, restOfSum);
  if not HasLogarithm(sum, line) then Exit(sum);
  Result := ExactLogarithm(sum, rest);
  Result := Result + (rest + restOfSum / sum)
end;

function Hypot(x, y: Double): Double;
begin
  Result := HypotenuseOf(x, y)
end;

function Ldexp(x: Double; exponent: LongInt): Double;
begin
  Result := TimesPowerOfTwo(x, exponent)
end;

// x = mantissa * 2 ^ exponent, with the mantissa's magnitude from a half up to one.
procedure Frexp(x: Double; var mantissa: Double; var exponent: LongInt);
begin
  exponent := 0;
  if (x <> 0) and IsFinite(x) then exponent := BinaryExponent(RealBits(x)) + BsrQWord(Significand(RealBits(x))) + 1;
  mantissa := TimesPowerOfTwo(x, -exponent)
end;
