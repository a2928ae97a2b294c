// Rounding and remainders.

function Floor64(x: Double): Int64;
begin
  Result := TowardZero(x);
  if Result > x then Dec(Result)
end;

function Ceil64(x: Double): Int64;
begin
  Result := TowardZero(x);
  if Result < x then Inc(Result)
end;

function Floor(x: Double): LongInt;
begin
  Result := LongInt(Floor64(x))
end;

function Ceil(x: Double): LongInt;
begin
  Result := LongInt(Ceil64(x))
end;

type TRoundToRange = -37..37;

// To a multiple of 10 ^ digits; a half goes to the even multiple.
function RoundTo(x: Double; digits: LongInt): Double;
begin
  Result := TimesPowerOfTen(x, -digits);
  if Abs(Result) < TwoToThe52 then Result := TimesPowerOfTen(Nearest(Result), digits) else Result := x
end;

// A half goes away from zero.
function SimpleRoundTo(x: Double; digits: LongInt = -2): Double;
begin
  Result := TimesPowerOfTen(WholePart(TimesPowerOfTen(x, -digits) + WithSignOf(0.5, x)), digits)
end;

function FMod(a, b: Double; line: SourceLine): Double;
begin
  if b = 0 then Fail('division by zero', line);
  Result := a - b * WholePart(a / b)
end;

procedure DivMod(dividend, divisor: Int64; var quotient, remainder: SmallInt; line: SourceLine);
begin
  if divisor = 0 then Fail('division by zero', line);
  quotient := dividend div divisor;
  remainder := dividend mod divisor
end;

procedure DivMod(dividend, divisor: Int64; var quotient, remainder: Word; line: SourceLine);
begin
  if divisor = 0 then Fail('division by zero', line);
  quotient := dividend div divisor;
  remainder := dividend mod divisor
end;

procedure DivMod(dividend, divisor: Int64; var quotient, remainder: LongInt; line: SourceLine);
begin
  if divisor = 0 then Fail('division by zero', line);
  quotient := dividend div divisor;
  remainder := dividend mod divisor
end;

procedure DivMod(dividend, divisor: Int64; var quotient, remainder: LongWord; line: SourceLine);
begin
  if divisor = 0 then Fail('division by zero', line);
  quotient := dividend div divisor;
  remainder := dividend mod divisor
end;

procedure DivMod(dividend, divisor: Int64; var quotient, remainder: Int64; line: SourceLine);
begin
  if divisor = 0 then Fail('division by zero', line);
  quotient := dividend div divisor;
  remainder := dividend mod divisor
end;
