// The parts of a Double.

const FractionBits = 52;
const FractionMask = $000FFFFFFFFFFFFF;
const MagnitudeMask = $7FFFFFFFFFFFFFFF;
const InfinityBits = $7FF0000000000000;
const NotANumberBits = $7FF8000000000000;
const ExponentBias = 1023;

// From here on every Double is a whole number.
const TwoToThe52 = 4503599627370496.0;

function IsFinite(x: Double): Boolean;
begin
  Result := RealBits(x) and MagnitudeMask < InfinityBits
end;

function IsNotANumber(x: Double): Boolean;
begin
  Result := RealBits(x) and MagnitudeMask > InfinityBits
end;

function WithSignOf(magnitude, sign: Double): Double;
begin
  Result := RealFromBits((RealBits(magnitude) and MagnitudeMask) or (RealBits(sign) and not MagnitudeMask))
end;

// The magnitude of a finite number is Significand * 2 ^ BinaryExponent.
function Significand(bits: Int64): Int64;
begin
  Result := bits and FractionMask;
  if bits and InfinityBits <> 0 then Inc(Result, FractionMask + 1)
end;

function BinaryExponent(bits: Int64): LongInt;
begin
  Result := (bits and InfinityBits) shr FractionBits;
  if Result = 0 then Result := 1;
  Dec(Result, ExponentBias + FractionBits)
end;

// For n from -1022 to 1023.
function PowerOfTwo(n: LongInt): Double;
begin
  Result := RealFromBits(Int64(n + ExponentBias) shl FractionBits)
end;

function TimesPowerOfTwo(x: Double; n: LongInt): Double;
  const Step = 900;
begin
  n := Clamp(n, -3 * Step, 3 * Step);
  Result := x * PowerOfTwo(n mod Step);
  while n >= Step do
  begin
    Result := Result * PowerOfTwo(Step);
    Dec(n, Step)
  end;
  while n <= -Step do
  begin
    Result := Result * PowerOfTwo(-Step);
    Inc(n, Step)
  end
end;

function WholePart(x: Double): Double;
begin
  if Abs(x) < TwoToThe52 then Result := WithSignOf(TowardZero(x), x) else Result := x
end;
