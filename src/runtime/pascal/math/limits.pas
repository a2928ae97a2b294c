// The edges of the real types.

type Float = Double;
type PFloat = ^Double;

const MinSingle = 1.1754943508222875e-38;
const MaxSingle = 3.4028234663852886e38;
const MinDouble = 2.2250738585072014e-308;
const MaxDouble = 1.7976931348623157e308;
const MinExtended = MinDouble;
const MaxExtended = MaxDouble;
const MinFloat = MinDouble;
const MaxFloat = MaxDouble;

const Infinity = 1.0 / 0.0;
const NegInfinity = -1.0 / 0.0;
const NaN = 0.0 / 0.0;

function IsNan(x: Double): Boolean;
begin
  Result := IsNotANumber(x)
end;

function IsInfinite(x: Double): Boolean;
begin
  Result := not IsFinite(x) and not IsNotANumber(x)
end;
