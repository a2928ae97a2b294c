// Strings and sets, a byte at a time.

function CompareBytes(a, b: PChar; count: LongInt): LongInt;
  var i: LongInt;
begin
  for i := 0 to count - 1 do
    if a[i] <> b[i] then Exit(Ord(a[i]) - Ord(b[i]));
  Result := 0
end;

type ByteSet = array[0..31] of Byte;

function SetUnion(const a, b: ByteSet): ByteSet;
  var i: LongInt;
begin
  for i := 0 to High(a) do Result[i] := a[i] or b[i]
end;

function SetDifference(const a, b: ByteSet): ByteSet;
  var i: LongInt;
begin
  for i := 0 to High(a) do Result[i] := a[i] and not b[i]
end;

function SetIntersection(const a, b: ByteSet): ByteSet;
  var i: LongInt;
begin
  for i := 0 to High(a) do Result[i] := a[i] and b[i]
end;

function SetSymmetricDifference(const a, b: ByteSet): ByteSet;
  var i: LongInt;
begin
  for i := 0 to High(a) do Result[i] := a[i] xor b[i]
end;

function SetsEqual(const a, b: ByteSet): Boolean;
begin
  Result := CompareBytes(@a, @b, SizeOf(a)) = 0
end;

function IsSubset(const a, b: ByteSet): Boolean;
begin
  Result := SetsEqual(SetUnion(a, b), b)
end;

function SetWith(const a: ByteSet; first, last: LongInt; line: SourceLine): ByteSet;
  var member: LongInt;
begin
  Result := a;
  if first > last then Exit;
  if IsRangeChecking then
    if (first < 0) or (last > 255) then Fail('a member of a set is outside 0..255', line);
  for member := first and 255 to last and 255 do
    Result[member shr 3] := Result[member shr 3] or (1 shl (member and 7))
end;

function SetWithOne(const a: ByteSet; member: LongInt; line: SourceLine): ByteSet;
begin
  Result := SetWith(a, member, member, line)
end;

function SetIsWithin(const a: ByteSet; first, last: LongInt): Boolean;
  var member: LongInt;
begin
  for member := 0 to 255 do
    if ((member < first) or (member > last)) and Odd(a[member shr 3] shr (member and 7)) then Exit(False);
  Result := True
end;
