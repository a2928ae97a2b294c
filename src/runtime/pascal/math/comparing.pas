// Choosing between numbers.

const NegativeValue = -1;
const ZeroValue = 0;
const PositiveValue = 1;
type TValueSign = -1..1;

const LessThanValue = -1;
const EqualsValue = 0;
const GreaterThanValue = 1;
type TValueRelationship = -1..1;

function Min(a, b: LongInt): LongInt;
begin
  if a < b then Result := a else Result := b
end;

function Min(a, b: Int64): Int64;
begin
  if a < b then Result := a else Result := b
end;

function Min(a, b: QWord): QWord;
begin
  if a < b then Result := a else Result := b
end;

function Min(a, b: Single): Single;
begin
  if a < b then Result := a else Result := b
end;

function Min(a, b: Double): Double;
begin
  if a < b then Result := a else Result := b
end;

function Max(a, b: LongInt): LongInt;
begin
  if a > b then Result := a else Result := b
end;

function Max(a, b: Int64): Int64;
begin
  if a > b then Result := a else Result := b
end;

function Max(a, b: QWord): QWord;
begin
  if a > b then Result := a else Result := b
end;

function Max(a, b: Single): Single;
begin
  if a > b then Result := a else Result := b
end;

function Max(a, b: Double): Double;
begin
  if a > b then Result := a else Result := b
end;

function IfThen(condition: Boolean; yes: LongInt; no: LongInt = 0): LongInt;
begin
  if condition then Result := yes else Result := no
end;

function IfThen(condition: Boolean; yes: Int64; no: Int64 = 0): Int64;
begin
  if condition then Result := yes else Result := no
end;

function IfThen(condition: Boolean; yes: Double; no: Double = 0): Double;
begin
  if condition then Result := yes else Result := no
end;

function InRange(x, least, most: Int64): Boolean;
begin
  Result := (x >= least) and (x <= most)
end;

function InRange(x, least, most: Double): Boolean;
begin
  Result := (x >= least) and (x <= most)
end;

function EnsureRange(x, least, most: LongInt): LongInt;
begin
  Result := Min(Max(x, least), most)
end;

function EnsureRange(x, least, most: Int64): Int64;
begin
  Result := Min(Max(x, least), most)
end;

function EnsureRange(x, least, most: Double): Double;
begin
  Result := Min(Max(x, least), most)
end;

function Sign(x: Int64): TValueSign;
begin
  Result := Ord(x > 0) - Ord(x < 0)
end;

function Sign(x: Double): TValueSign;
begin
  Result := Ord(x > 0) - Ord(x < 0)
end;

function CompareValue(a, b: Int64): TValueRelationship;
begin
  Result := Ord(a > b) - Ord(a < b)
end;

function CompareValue(a, b: Double; tolerance: Double = 0): TValueRelationship;
begin
  if Abs(a - b) <= tolerance then Result := 0 else Result := Ord(a > b) - Ord(a < b)
end;

// A tolerance of 0 stands for one that suits the type.
function SameValue(a, b: Double; tolerance: Double = 0): Boolean;
begin
  if tolerance = 0 then tolerance := Max(Min(Abs(a), Abs(b)) * 1.0e-12, 1.0e-12);
  Result := Abs(a - b) <= tolerance
end;

function SameValue(a, b: Single): Boolean;
begin
  Result := Abs(a - b) <= Max(Min(Abs(a), Abs(b)) * 1.0e-4, 1.0e-4)
end;

function IsZero(x: Double; tolerance: Double = 0): Boolean;
begin
  Result := SameValue(x, 0.0, tolerance)
end;
